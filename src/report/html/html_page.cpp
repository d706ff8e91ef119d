#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/unicode.hpp"
#include "report/html/html_parts.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

constexpr auto pageAssets = std::to_array<std::pair<std::string_view, std::string_view>>({
#include <page_assets.inc>
});

std::string assetsEndingIn(std::string_view extension) {
  std::string text;
  for (const auto& [name, content] : pageAssets) {
    if (name.ends_with(extension)) text += content;
  }
  return text;
}

bool isKeywordOnPage(std::string_view word) {
  constexpr std::array words{"skip",   "if",        "then",    "else", "while", "do",
                             "repeat", "until",     "par",     "not",  "and",   "or",
                             "true",   "false",     "abort",   "let",  "fun",   "forall",
                             "exists", "invariant", "variant", "in"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string withKeywordsInBold(std::string_view text) {
  const auto inName = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '\'' || c >= 0x80;
  };
  std::string html;
  while (!text.empty()) {
    const bool name = inName(static_cast<unsigned char>(text.front()));
    const auto* const end =
        std::find_if(text.begin(), text.end(), [&](unsigned char c) { return inName(c) != name; });
    const std::string_view part(text.begin(), end);
    html += isKeywordOnPage(part) ? fmt::format("<b>{}</b>", part) : escapedForXml(part);
    text.remove_prefix(part.size());
  }
  return html;
}

/// The length of the first phrase of a program: up to a space at which a line reads well broken.
std::size_t phraseLength(std::string_view text) {
  for (std::size_t at = text.find(' ', 1); at != text.npos; at = text.find(' ', at + 1)) {
    const std::string_view before = text.substr(0, at);
    const std::string_view after = text.substr(at + 1);
    if (before.ends_with(';') || before.ends_with(" do") || before.ends_with(" then")) return at;
    for (const std::string_view word : {"else ", "until ", "par ", "[] ", "=== ", "[= "}) {
      if (after.starts_with(word)) return at;
    }
  }
  return text.size();
}

}  // namespace

std::string htmlPage(std::string_view title, const std::string& leadHtml, const std::string& html) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0} · impcheck</title>
<style>
{1}</style>
</head>
<body>
<header>
<p class="brand">impcheck</p>
<button id="theme" type="button" hidden>Dark</button>
<h1>{0}</h1>
<p class="lead">{2}</p>
</header>
<main>
{3}</main>
<script>
{4}</script>
</body>
</html>
)",
                     escapedForXml(title), assetsEndingIn(".css"), leadHtml, html,
                     assetsEndingIn(".js"));
}

std::string_view toneOf(ExitStatus status) {
  if (status == ExitStatus::Success) return "good";
  return status == ExitStatus::Unknown ? "open" : "bad";
}

std::string badgeHtml(std::string_view tone, std::string_view text) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", tone, escapedForXml(text));
}

std::string codeHtml(std::string_view text) {
  if (phraseLength(text) == text.size()) return "<code>" + withKeywordsInBold(text) + "</code>";
  std::string html;
  while (!text.empty()) {
    const std::size_t length = phraseLength(text);
    html += fmt::format("{}<span>{}</span>", html.empty() ? "" : " ",
                        withKeywordsInBold(text.substr(0, length)));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return "<code>" + html + "</code>";
}

std::string proseHtml(std::string_view text) {
  std::string html;
  for (;;) {
    const std::size_t open = text.find('`');
    const std::size_t close = open == std::string_view::npos ? open : text.find('`', open + 1);
    if (close == std::string_view::npos) return html + escapedForXml(text);
    html += escapedForXml(text.substr(0, open)) + codeHtml(text.substr(open + 1, close - open - 1));
    text.remove_prefix(close + 1);
  }
}

std::string rowsHtml(const NamedValues& rows) {
  std::string html;
  for (const auto& [label, text] : rows) {
    if (text.empty()) continue;
    if (!label.empty() || html.empty()) html += fmt::format("<dt>{}</dt>", escapedForXml(label));
    if (text.find('\n') != std::string::npos) {
      // Its lines may be aligned with each other, so they are not wrapped.
      html += fmt::format("<dd class=\"block\" tabindex=\"0\">{}</dd>\n", escapedForXml(text));
    } else if (text.find('`') != std::string::npos || text.find_first_of("=<>+*") == text.npos) {
      html += "<dd>" + proseHtml(text) + "</dd>\n";
    } else {
      html += "<dd><code>" + escapedForXml(text) + "</code></dd>\n";
    }
  }
  return html.empty() ? "" : "<dl class=\"rows\">" + html + "</dl>\n";
}

std::string foldHtml(std::string_view title, const std::string& html, bool open) {
  if (html.empty()) return "";
  return fmt::format("<details class=\"fold\"{}><summary>{}</summary>\n{}</details>\n",
                     open ? " open" : "", escapedForXml(title), html);
}

std::string scrollHtml(std::string_view label, std::string_view kind, const std::string& html) {
  return fmt::format(
      "<div class=\"scroll {}\" role=\"group\" tabindex=\"0\" aria-label=\"{}\">{}</div>\n", kind,
      escapedForXml(label), html);
}

}  // namespace impcheck
