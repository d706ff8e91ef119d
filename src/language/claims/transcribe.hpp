#pragma once

#include <vector>

#include "language/commands/reading.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

struct FileTranscript {
  bool hasClaims = false;
  /// The items of a claim file, or the one program of any other.
  std::vector<Transcript> items;
};

/// Reads a program or claim file for a tool that is about its text. It is a claim file if its name
/// or its first line says so. Throws `InputError`.
FileTranscript transcribe(const Source& source, Diagnostics& warnings,
                          const ReadOptions& options = {});

}  // namespace impcheck
