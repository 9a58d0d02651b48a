#include "support/progress.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <vector>

#include "superconv/observer.hpp"
#include "support/turn.hpp"

namespace superconv {
namespace {

using Clock = std::chrono::steady_clock;

struct Callbacks {
  std::function<void(const std::string&)> on_progress;
  std::function<bool()> should_stop;
  Clock::time_point next_question{};
};

/// The last is the one in force.
thread_local std::vector<Callbacks> observers;

thread_local int signal_watchers = 0;

thread_local std::string shown_heading;

/// A handler for Ctrl-C is taken to mean an end too, as Python's does.
bool is_asked_to_end() {
  sigset_t waiting{};
  sigpending(&waiting);
  return std::ranges::any_of(std::array{SIGINT, SIGTERM, SIGHUP, SIGQUIT}, [&](int signal) {
    struct sigaction action {};
    if (sigismember(&waiting, signal) != 1 || sigaction(signal, nullptr, &action) != 0) return false;
    return action.sa_handler == SIG_DFL || (signal == SIGINT && action.sa_handler != SIG_IGN);
  });
}

void tell(const std::string& text) {
  if (observers.empty()) return;
  const TurnPause pause;
  if (const auto on_progress = observers.back().on_progress) on_progress(text);
}

}  // namespace

Observer::Observer(std::function<void(const std::string&)> on_progress, std::function<bool()> should_stop) {
  observers.push_back({std::move(on_progress), std::move(should_stop)});
}

Observer::~Observer() { observers.pop_back(); }

StopAtSignals::StopAtSignals() { ++signal_watchers; }

StopAtSignals::~StopAtSignals() { --signal_watchers; }

void checkpoint() {
  if (signal_watchers > 0 && is_asked_to_end()) throw Interrupted();
  if (fork_is_waiting()) const TurnPause pause;
  if (observers.empty() || !observers.back().should_stop) return;
  const Clock::time_point now = Clock::now();
  if (now < observers.back().next_question) return;
  observers.back().next_question = now + std::chrono::milliseconds(50);
  const TurnPause pause;
  if (const auto should_stop = observers.back().should_stop; should_stop()) throw Interrupted();
}

Progress::~Progress() {
  if (role_ == heading) shown_heading.clear();
  if (shown_) tell(shown_heading);
}

void Progress::show(const std::string& text) {
  checkpoint();
  shown_ = true;
  if (role_ == heading) shown_heading = text;
  tell(role_ == heading || shown_heading.empty() ? text : shown_heading + "; " + text);
}

}  // namespace superconv
