#include "language/claims/transcribe.hpp"

#include "language/claims/claim_file.hpp"

namespace impcheck {

FileTranscript transcribe(const Source& source, Diagnostics& warnings, const ReadOptions& options) {
  if (source.name().ends_with(".rules")) {
    throw InputError(
        Diagnostic{.message = "expected a program or claim file, but this is a rule file",
                   .file = source.name()});
  }
  if (source.name().ends_with(".claims") || startsLikeClaimFile(source)) {
    return {true, transcribeClaims(source, warnings, options.greedyBodies)};
  }
  FileTranscript file{.items = std::vector<Transcript>(1)};
  Transcript& program = file.items.front();
  ReadOptions asWritten = options;
  asWritten.transcript = &program;
  readTerm(source, program.terms, warnings, asWritten);
  return file;
}

}  // namespace impcheck
