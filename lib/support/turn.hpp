#pragma once

/// CLN and GiNaC count references without locks, so threads take turns at exact work.

namespace superconv {

/// While it lives, no other thread has a turn. Its own thread may take another, from a callback or in a
/// forked worker.
///
/// A process that is forked while another thread is in the middle of a step would inherit that step half
/// done. So a fork waits a moment for that thread to pause. If it does not, turns in the child throw
/// Unfinished.
class Turn {
 public:
  Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();
};

/// While it lives, this thread is between two steps of its turn, and other threads may fork.
class TurnPause {
 public:
  TurnPause();
  TurnPause(const TurnPause&) = delete;
  TurnPause& operator=(const TurnPause&) = delete;
  ~TurnPause();
};

/// Whether some thread waits for a pause, so that it can fork.
bool fork_is_waiting();

}  // namespace superconv
