# For tools/bench/mesh-speed.
executable('time-recovery', 'time_recovery.cpp', dependencies: internals_dep, build_by_default: false)
