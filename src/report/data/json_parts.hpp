#pragma once

#include <nlohmann/json.hpp>

#include "results/outcome_view.hpp"
#include "results/phrase.hpp"

/// What the formats that are JSON share.
namespace impcheck {

using Json = nlohmann::ordered_json;
constexpr int schema = 1;

inline Json object(const NamedValues& values) {
  // Names are distinct already, and inserting one by one would search them all each time.
  Json::object_t members;
  members.reserve(values.size());
  for (const auto& [name, value] : values) members.emplace_back(name, value);
  return members;
}

/// A state, in which an array is an object of its cells.
inline Json stateJson(const NamedValues& state) {
  Json json = object(state);
  for (Json& value : json) {
    const std::string& text = value.get_ref<const std::string&>();
    if (isArrayText(text)) value = object(cellsOf(text));
  }
  return json;
}

/// The reverse. Throws if it is no such object.
inline NamedState stateIn(const Json& json) {
  NamedState state;
  for (const auto& entry : json.items()) {
    std::string text;
    if (entry.value().is_object()) {
      for (const auto& cell : entry.value().items())
        text += (text.empty() ? "" : ", ") + cell.key() + ": " + cell.value().get<std::string>();
      text.insert(0, "[").append("]");
    } else {
      text = entry.value().get<std::string>();
    }
    state.emplace_back(entry.key(), valueOfText(text).value());
  }
  return state;
}

inline Json labelled(const NamedValues& rows) {
  Json list = Json::array();
  for (const auto& [label, text] : rows) list.push_back({{"label", label}, {"text", text}});
  return list;
}

/// A number of points in hundredths, as a whole number where it is one.
inline Json pointsJson(std::uint64_t points) {
  return points % 100 == 0 ? Json(points / 100) : Json(static_cast<double>(points) / 100);
}

inline void setUnlessEmpty(Json& json, const char* key, const std::string& value) {
  if (!value.empty()) json[key] = value;
}

inline std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace impcheck
