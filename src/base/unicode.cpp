#include "base/unicode.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <memory>

namespace impcheck {
namespace {

constexpr char32_t replacement = 0xFFFD;

const utf8proc_uint8_t* bytesOf(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_category_t category(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

template <class Visit>
void forEachCharacter(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const Character next = firstCharacter(text);
    visit(next.code, text.substr(0, next.bytes));
    text.remove_prefix(next.bytes);
  }
}

std::optional<std::string> convert(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {};
  std::string input(bytes);
  std::string output(bytes.size() * 3, '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t inputLeft = input.size();
  std::size_t outputLeft = output.size();
  iconv(converter, &from, &inputLeft, &to, &outputLeft);
  iconv_close(converter);
  if (inputLeft > 0) return {};
  output.resize(output.size() - outputLeft);
  return output;
}

/// Composes accents, so that a name is the same however it was typed. Nothing if it is not UTF-8.
std::optional<std::string> composed(std::string_view text,
                                    utf8proc_option_t options = UTF8PROC_COMPOSE) {
  if (isAscii(text)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const auto length =
      utf8proc_map(bytesOf(text), static_cast<utf8proc_ssize_t>(text.size()), &result, options);
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, &std::free);
  if (length < 0) return {};
  return std::string(result, result + length);
}

/// Programs are mostly ASCII, so UTF-16 without a mark has a zero in most pairs of bytes.
const char* wideEncoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::size_t even = 0;
  std::size_t odd = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i] == '\0') ++(i % 2 == 0 ? even : odd);
  }
  if (odd * 4 > bytes.size()) return "UTF-16LE";
  return even * 4 > bytes.size() ? "UTF-16BE" : nullptr;
}

/// `text` with `\n` for every kind of line end, and without the spaces that have no width.
std::string withPlainLineEnds(std::string_view text) {
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // the end-of-file mark of DOS
  if (isAscii(text) && text.find('\r') == std::string_view::npos) return std::string(text);
  std::string plain;
  plain.reserve(text.size());
  char32_t before = 0;
  forEachCharacter(text, [&](char32_t code, std::string_view bytes) {
    if (code == 0xFEFF || code == 0x200B || code == 0x2060) return;
    if (code == '\r' || code == 0x85 || code == 0x2028 || code == 0x2029) {
      plain += '\n';
    } else if (code != '\n' || before != '\r') {
      plain += bytes;
    }
    before = code;
  });
  return plain;
}

/// The length of the code that `text` starts with, such as `ESC [ 1 ; 31 m`; 0 if it is none. With
/// their colours, `grep` and GCC write `ESC [ K`, and `tput` writes `ESC ( B`.
std::size_t colourCodeLength(std::string_view text) {
  if (text.starts_with("\x1B(B")) return 3;
  if (!text.starts_with("\x1B[")) return 0;
  const std::size_t last = text.find_first_not_of("0123456789;:", 2);
  return last < text.size() && (text[last] == 'm' || text[last] == 'K') ? last + 1 : 0;
}

std::string withoutColourCodes(std::string text) {
  std::size_t kept = std::min(text.find('\x1B'), text.size());
  for (std::size_t next = kept; next < text.size();) {
    const std::size_t length = colourCodeLength(std::string_view(text).substr(next));
    if (length == 0) text[kept++] = text[next];
    next += std::max<std::size_t>(length, 1);
  }
  text.resize(kept);
  return text;
}

}  // namespace

Character firstCharacter(std::string_view text) {
  if ((text[0] & 0x80) == 0) return {static_cast<char32_t>(text[0]), 1};
  utf8proc_int32_t code = 0;
  const auto length =
      utf8proc_iterate(bytesOf(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (length <= 0) return {replacement, 1};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

bool isAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
}

bool isLetter(char32_t code) {
  if (code < 0x80) return (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
  return category(code) >= UTF8PROC_CATEGORY_LU && category(code) <= UTF8PROC_CATEGORY_MC;
}

bool isSpace(char32_t code) {
  if (code < 0x80) return code == ' ' || code == '\t' || code == '\f' || code == '\v';
  return category(code) == UTF8PROC_CATEGORY_ZS;
}

bool isInvisible(char32_t code) { return code >= 0x80 && category(code) == UTF8PROC_CATEGORY_CF; }

std::string lowerCase(std::string_view text) {
  std::string lower;
  forEachCharacter(text, [&](char32_t code, std::string_view) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto length =
        utf8proc_encode_char(utf8proc_tolower(static_cast<utf8proc_int32_t>(code)), bytes.data());
    lower.append(bytes.begin(), bytes.begin() + length);
  });
  return lower;
}

std::string inLatinLetters(std::string_view name) {
  // Cyrillic letters, then Greek ones, each above the Latin letter that it resembles.
  constexpr std::u32string_view foreign = U"аеорсухіјѕкһԁԛԝАВЕКМНОРСТУХІЈЅαγικνορυχΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
  constexpr std::string_view latin = "aeopcyxijskhdqwABEKMHOPCTYXIJSayikvopuxABEZHIKMNOPTYX";
  static_assert(foreign.size() == latin.size());
  // Compatibility forms are the italic letters of formula editors, and full-width ones.
  const auto compatible = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT);
  std::string result;
  forEachCharacter(composed(name, compatible).value_or(""),
                   [&](char32_t code, std::string_view bytes) {
                     const std::size_t place = foreign.find(code);
                     result += place < foreign.size() ? latin.substr(place, 1) : bytes;
                   });
  return result;
}

std::size_t characterCount(std::string_view text) {
  std::size_t count = 0;
  forEachCharacter(text, [&](char32_t, std::string_view) { ++count; });
  return count;
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  forEachCharacter(text, [&](char32_t code, std::string_view) {
    width += static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)));
  });
  return width;
}

std::string printable(std::string_view text) {
  std::string result;
  forEachCharacter(text, [&](char32_t code, std::string_view bytes) {
    if (code == '\t') {
      result += ' ';
    } else if (code == replacement || code == 0xFFFE || code == 0xFFFF ||
               category(code) == UTF8PROC_CATEGORY_CC) {
      result += "\uFFFD";
    } else if (!isInvisible(code)) {
      result += bytes;
    }
  });
  return result;
}

std::string printableLines(std::string_view text) {
  std::string result;
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    result += printable(text.substr(0, end)) + '\n';
    text.remove_prefix(end + 1);
  }
  return result + printable(text);
}

std::string shortened(std::string_view text, std::size_t characters) {
  std::size_t end = 0;
  std::size_t lastStart = 0;
  for (std::size_t count = 0; count < characters && end < text.size(); ++count) {
    lastStart = end;
    end += firstCharacter(text.substr(end)).bytes;
  }
  return end == text.size() ? std::string(text) : std::string(text.substr(0, lastStart)) + "…";
}

std::optional<std::string> decodeText(std::string_view bytes) {
  std::optional<std::string> text;
  if (const char* encoding = wideEncoding(bytes)) {
    if (const auto converted = convert(bytes, encoding)) text = composed(*converted);
  } else {
    text = composed(bytes);
    if (!text) text = convert(bytes, "WINDOWS-1252");
  }
  if (!text || text->find('\0') != std::string::npos) return {};
  return withPlainLineEnds(withoutColourCodes(std::move(*text)));
}

}  // namespace impcheck
