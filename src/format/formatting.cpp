#include "format/formatting.hpp"

#include <algorithm>

#include "format/claim_layout.hpp"
#include "format/term_layout.hpp"
#include "syntax/transcribe.hpp"

namespace impcheck {
namespace {

/// What a text says, in a form that two spellings of it share.
std::vector<std::string> contentOf(const Source& source, const FileTranscript& file) {
  std::vector<std::string> content{std::to_string(commentsIn(source.text()).size())};
  for (const Transcript& item : file.items) {
    for (const Passage& passage : item.passages) content.push_back(item.textOf(passage));
  }
  return content;
}

bool readsAs(const std::string& name, const std::string& text,
             const std::vector<std::string>& content) {
  try {
    const Source source(name, text);
    Diagnostics ignored;
    return contentOf(source, transcribe(source, ignored)) == content;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::string canonicalText(const Source& source, Diagnostics& warnings, bool greedyBodies) {
  const FileTranscript file = transcribe(source, warnings, greedyBodies);
  const std::vector<Token> tokens = tokenize(source.text());
  LineWriter out(source.text(), tokens);
  auto first = tokens.begin();
  for (const Transcript& item : file.items) {
    if (file.hasClaims) {
      const auto end = std::find_if(first, tokens.end(),
                                    [&](const Token& token) { return token.offset >= item.end; });
      layOutItem(source, {first, end}, item, out);
      first = end;
    } else {
      layOut(item, item.passages.front().term, 0, out);
    }
  }
  std::string text = out.finish();
  if (!readsAs(source.name(), text, contentOf(source, file))) {
    throw InputError(Diagnostic{.message = "this file is left as it is: its canonical form would "
                                           "be read in another way, or be past a limit",
                                .file = source.name()});
  }
  return text;
}

}  // namespace impcheck
