#include "syntax/transcribe.hpp"

#include "syntax/claim_file.hpp"
#include "syntax/reading.hpp"

namespace impcheck {

FileTranscript transcribe(const Source& source, Diagnostics& warnings, bool greedyBodies) {
  if (source.name().ends_with(".rules")) {
    throw InputError(
        Diagnostic{.message = "expected a program or claim file, but this is a rule file",
                   .file = source.name()});
  }
  if (source.name().ends_with(".claims") || startsLikeClaimFile(source)) {
    return {true, transcribeClaims(source, warnings, greedyBodies)};
  }
  FileTranscript file{.items = std::vector<Transcript>(1)};
  Transcript& program = file.items.front();
  readTerm(source, program.terms, warnings, {.greedyBodies = greedyBodies, .transcript = &program});
  return file;
}

}  // namespace impcheck
