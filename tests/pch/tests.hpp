/// Precompiled.

#include <doctest/doctest.h>

#include <random>
#include <sstream>

#include "pch/common.hpp"
