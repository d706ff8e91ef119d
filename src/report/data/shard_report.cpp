#include "report/data/shard_report.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>

// NOLINTBEGIN(readability-identifier-naming): the library calls these by name
template <class Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(json& stored, const std::optional<Value>& value) {
    stored = value ? json(*value) : json();
  }
  static void from_json(const json& stored, std::optional<Value>& value) {
    value = stored.is_null() ? std::nullopt : std::optional(stored.get<Value>());
  }
};
template <>
struct nlohmann::adl_serializer<impcheck::Phrase> {
  static void to_json(json& stored, const impcheck::Phrase& phrase) { stored = phrase.text(); }
  static void from_json(const json& stored, impcheck::Phrase& phrase) {
    phrase = impcheck::Phrase::read(stored);
  }
};
template <>
struct nlohmann::adl_serializer<impcheck::Integer> {
  static void to_json(json& stored, const impcheck::Integer& value) { stored = value.toString(); }
  static void from_json(const json& stored, impcheck::Integer& value) {
    value = impcheck::Integer::parse(stored.get<std::string>()).value();
  }
};

template <>
struct nlohmann::adl_serializer<impcheck::Value> {
  static void to_json(json& stored, const impcheck::Value& value) { stored = textOf(value); }
  static void from_json(const json& stored, impcheck::Value& value) {
    value = impcheck::valueOfText(stored.get<std::string>()).value();
  }
};
// NOLINTEND(readability-identifier-naming)

namespace impcheck {

// The public JSON leaves out some of what other formats show, so a shard stores its results whole.
// The structured binding stops the build if a type has a field that its list here lacks.
// A field that an earlier release did not store gets its default.
// NOLINTNEXTLINE(cppcoreguidelines-macro-usage)
#define IMPCHECK_STORED(Type, ...)                                   \
  NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Type, __VA_ARGS__) \
  inline void listsEveryField(const Type& whole) {                   \
    [[maybe_unused]] const auto& [__VA_ARGS__] = whole;              \
  }

IMPCHECK_STORED(OutcomeView, outcome, state, value, reason, schedule, name, output, repeats,
                mayPrintMore, input, choices)
IMPCHECK_STORED(Side, label, program, outcome, outcomes, isSample)
IMPCHECK_STORED(Witness, bindings, state, partialState, sides, otherRun, difference, details,
                arguments, replay, unprovedPremises, input, choices, restsOnSample)
IMPCHECK_STORED(CaseCounts, run, decided, looping, nodes)
IMPCHECK_STORED(Result, name, statement, file, line, given, expect, verdict, method, range, reason,
                proof, notes, witness, suspect, cases, timedOut, interrupted, warnings, rulesFired,
                seconds)
IMPCHECK_STORED(SuspectCase, index, size, upshot)
IMPCHECK_STORED(ShareLog, searched, failed, needed, suspects)
IMPCHECK_STORED(ShardPart, place, result, log)

std::string stamped(std::string_view json, const ShardStamp& stamp,
                    const std::vector<ShardPart>& parts) {
  auto report = nlohmann::ordered_json::parse(json);
  report["shard"] = {
      {"index", stamp.shard.index + 1}, {"count", stamp.shard.count}, {"run", stamp.run}};
  // One string for each part keeps the file small, and its layout out of the public format.
  constexpr auto lenient = nlohmann::json::error_handler_t::replace;
  for (const ShardPart& part : parts) {
    report["shard"]["parts"].push_back(nlohmann::json(part).dump(-1, ' ', false, lenient));
  }
  return report.dump(2, ' ', false, lenient) + "\n";
}

ShardReport readShardReport(std::string_view json) {
  const auto report = nlohmann::json::parse(json, nullptr, false);
  if (!report.is_object()) {
    throw std::invalid_argument("this is not a whole JSON report; write shards with --format json");
  }
  if (report.contains("errors")) {
    throw std::invalid_argument("this run ended with an input error, and has no results");
  }
  if (!report.contains("shard")) {
    throw std::invalid_argument("this report is not a shard: it was written without --shard");
  }
  try {
    const nlohmann::json& own = report["shard"];
    const Shard shard{own.at("index").get<std::uint64_t>() - 1, own.at("count")};
    if (shard.index >= shard.count) throw std::out_of_range("index");
    const std::string seed = report.value("seed", "0");
    ShardReport read{{shard, own.at("run").get<NamedValues>()},
                     std::stoull(seed),
                     report.value("interrupted", false)};
    read.stamp.run.emplace_back("the seed", seed);
    for (const std::string& part : own.value("parts", std::vector<std::string>())) {
      const auto stored = nlohmann::json::parse(part);
      if (!stored.at("result").contains("verdict")) throw std::out_of_range("verdict");
      read.parts.push_back(stored.get<ShardPart>());
    }
    return read;
  } catch (const std::exception&) {
    throw std::invalid_argument("this shard is damaged, or from another version of impcheck");
  }
}

}  // namespace impcheck
