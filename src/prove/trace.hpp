#pragma once
#include <cstdio>
#include <cstdlib>
#include "logic/notation.hpp"
#define TRACE(...)                                     \
  do {                                                 \
    if (getenv("TRACE")) fprintf(stderr, __VA_ARGS__); \
  } while (0)
#define TRACE_INV(l, inv)                                                                          \
  do {                                                                                             \
    if (getenv("TRACE") && getenv("TRACE")[0] == '2')                                              \
      for (std::size_t p = 4; p < (inv).size(); ++p)                                               \
        fprintf(stderr, "    %s %zu: %s\n", l, p, logic::show((inv)[p], Rounding::Trunc).c_str()); \
  } while (0)
