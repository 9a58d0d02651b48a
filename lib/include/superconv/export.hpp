#pragma once

/// Marks what the shared library exports.
#define SUPERCONV_API __attribute__((visibility("default")))
