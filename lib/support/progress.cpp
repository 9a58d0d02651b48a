#include "support/progress.hpp"

#include <chrono>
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

void checkpoint() {
  if (fork_is_waiting()) const TurnPause pause;
  if (observers.empty() || !observers.back().should_stop) return;
  const Clock::time_point now = Clock::now();
  if (now < observers.back().next_question) return;
  observers.back().next_question = now + std::chrono::milliseconds(50);
  const TurnPause pause;
  if (const auto should_stop = observers.back().should_stop; should_stop()) throw Interrupted();
}

Progress::~Progress() {
  if (shown_) tell("");
}

void Progress::show(const std::string& text) {
  checkpoint();
  shown_ = true;
  tell(text);
}

}  // namespace superconv
