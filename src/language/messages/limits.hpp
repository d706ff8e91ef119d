#pragma once

#include <cstddef>
#include <cstdint>

/// Bounds on input. Each is far above real use, and keeps bad input from exhausting the machine.
namespace impcheck::limits {

/// Bytes of one file. Decoding takes a few times as much memory.
constexpr std::size_t fileBytes = std::size_t{32} << 20;
/// Names, numbers and signs in one file. Reading takes about 100 bytes for each.
constexpr std::size_t tokens = 10'000'000;
/// Brackets and bodies inside one another. The parser recurses several times for each.
constexpr std::size_t nesting = 2'000;
/// The height of a term, in which a chain of `;` counts once. Everything recurses this deep.
constexpr std::size_t height = 10'000;
/// Nodes of one term once named programs and substitutions are expanded.
constexpr std::size_t nodes = 4'000'000;
/// Nodes that the uses of named programs add to all the claims of a file, each of which has a copy.
constexpr std::size_t copiedNodes = 20'000'000;
/// Clauses of one claim, and its metavariables. Each name is looked up among them.
constexpr std::size_t clauses = 1'000;
/// Metavariables that a claim does not declare. The claim is read again for each.
constexpr std::size_t inferred = 32;
/// Digits of one numeral. Products of several such numbers still fit the evaluators' limit.
constexpr std::size_t digits = 50'000;
/// Memory in use, for what no other limit foresees, such as many variables with huge values.
constexpr std::uint64_t memoryBytes = std::uint64_t{4} << 30;

}  // namespace impcheck::limits
