#include "support/processes.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sched.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <list>
#include <utility>

#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// The first byte of a child's message. A result follows as strings, each after its length.
enum Outcome : char { finished = 'F', bad_input = 'B', unfinished = 'U' };

constexpr int out_of_memory_status = 3;

/// Zero, unless this process is a worker.
pid_t worker_parent = 0;

void end_with_parent(pid_t parent) {
  worker_parent = parent;
  const auto check = [](int /*signal*/) {
    if (getppid() != worker_parent) _exit(1);
  };
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#else
  struct sigaction action {};
  action.sa_handler = check;
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  const itimerval every_second{{1, 0}, {1, 0}};
  setitimer(ITIMER_REAL, &every_second, nullptr);
#endif
  check(0);
}

std::string perform(const std::function<TaskResult(int)>& task, int index) {
  try {
    std::string message(1, finished);
    for (const std::string& piece : task(index)) {
      const std::size_t size = piece.size();
      message.append(reinterpret_cast<const char*>(&size), sizeof size).append(piece);
    }
    return message;
  } catch (const InputError& error) {
    return static_cast<char>(bad_input) + std::string(error.what());
  } catch (const std::bad_alloc&) {
    _exit(out_of_memory_status);
  } catch (const std::exception& error) {
    return static_cast<char>(unfinished) + std::string(error.what());
  }
}

class Child {
 public:
  Child(const std::function<TaskResult(int)>& task, int index) : index_(index) {
    std::array<int, 2> ends{};
    const pid_t parent = getpid();
    if (pipe(ends.data()) != 0 || (id_ = fork()) < 0) {
      throw Unfinished(fmt::format("cannot start a worker: {}. Try --jobs 1.", std::strerror(errno)));
    }
    if (id_ == 0) {
      end_with_parent(parent);
      forget_observers();
      const std::string message = perform(task, index);
      std::FILE* out = fdopen(ends[1], "w");
      if (out == nullptr) _exit(out_of_memory_status);
      _exit(std::fwrite(message.data(), 1, message.size(), out) == message.size() && std::fflush(out) == 0
                ? 0
                : 1);
    }
    close(ends[1]);
    pipe_ = ends[0];
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(pipe_);
    if (id_ <= 0) return;
    kill(id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  int index() const { return index_; }
  pollfd watch() const { return {pipe_, POLLIN, 0}; }

  /// Takes what has arrived, and returns whether that was the end.
  bool receive() {
    std::array<char, 1 << 16> block;
    const ssize_t count = read(pipe_, block.data(), block.size());
    if (count > 0) message_.append(block.data(), count);
    return count == 0;
  }

  TaskResult result() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    if (WIFEXITED(status) && WEXITSTATUS(status) == out_of_memory_status) throw std::bad_alloc();
    if (status != 0 || message_.empty())
      throw Unfinished("a worker was killed, perhaps for lack of memory. Try --jobs 1.");
    if (message_[0] == bad_input) throw InputError(message_.substr(1));
    if (message_[0] == unfinished) throw Unfinished(message_.substr(1));
    TaskResult pieces;
    for (std::size_t at = 1, size = 0; at < message_.size(); at += sizeof size + size) {
      std::memcpy(&size, message_.data() + at, sizeof size);
      pieces.push_back(message_.substr(at + sizeof size, size));
    }
    return pieces;
  }

 private:
  int index_;
  pid_t id_ = 0;
  int pipe_ = -1;
  std::string message_;
};

}  // namespace

int available_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<int>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

void end_worker_for_lack_of_memory() {
  if (worker_parent != 0) _exit(out_of_memory_status);
}

std::vector<TaskResult> run_tasks(int count, int jobs, const std::string& units,
                                  const std::function<TaskResult(int)>& task) {
  std::vector<TaskResult> results(count);
  Progress progress;
  std::list<Child> children;
  for (int started = 0, done = 0; done < count;) {
    if (count > 1) progress.show(fmt::format("{} of {} {} done", done, count, units));
    if (jobs == 1 || count == 1) {
      results[done] = task(done);
      ++done;
      continue;
    }
    while (started < count && children.size() < jobs) children.emplace_back(task, started++);
    std::vector<pollfd> watched;
    for (const Child& child : children) watched.push_back(child.watch());
    constexpr int milliseconds = 50;
    while (poll(watched.data(), watched.size(), milliseconds) <= 0) checkpoint();
    auto child = children.begin();
    for (const pollfd& event : watched) {
      if (event.revents == 0 || !child->receive()) {
        ++child;
        continue;
      }
      results[child->index()] = child->result();
      child = children.erase(child);
      ++done;
    }
  }
  return results;
}

}  // namespace superconv
