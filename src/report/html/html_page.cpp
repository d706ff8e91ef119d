#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/unicode.hpp"
#include "language/printing/text_tokens.hpp"
#include "language/tokens/lexer.hpp"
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

/// The first that is not in a string which a program has printed.
std::size_t firstBackquote(std::string_view text) {
  bool inString = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '`' && !inString) return i;
    if (text[i] == '"') inString = !inString;
    if (text[i] == '\\' && inString) ++i;
  }
  return std::string_view::npos;
}

/// Whether a line reads well broken at a space between these two tokens.
bool breaksBetween(const PrintedToken& before, const PrintedToken& after) {
  if (before.role != TextRole::Name &&
      (before.text == ";" || before.text == "do" || before.text == "then"))
    return true;
  constexpr std::array starters{"else", "par", "[]", "===", "[="};
  return after.role != TextRole::Name &&
         (std::count(starters.begin(), starters.end(), after.text) > 0 ||
          (after.role == TextRole::Keyword && keywordOf(after.text) == Symbol::LaterWord));
}

std::string tokensHtml(const std::vector<PrintedToken>& tokens) {
  std::string html;
  bool broken = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto& [role, text] = tokens[i];
    if (text == " " && i > 0 && i + 1 < tokens.size() &&
        breaksBetween(tokens[i - 1], tokens[i + 1])) {
      html += "</span> <span>";
      broken = true;
    } else {
      html +=
          role == TextRole::Keyword ? "<b>" + escapedForXml(text) + "</b>" : escapedForXml(text);
    }
  }
  return broken ? "<code><span>" + html + "</span></code>" : "<code>" + html + "</code>";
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

std::string codeHtml(std::string_view text) { return tokensHtml(tokensOfText(text)); }
std::string codeHtml(const Phrase& phrase) { return tokensHtml(phrase.tokens()); }

std::string proseHtml(std::string_view text) {
  std::string html;
  for (;;) {
    const std::size_t open = firstBackquote(text);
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
