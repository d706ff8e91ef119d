#include "testing/space/wider_states.hpp"

#include <algorithm>

namespace impcheck {
namespace {

class ContentsSource {
 public:
  ContentsSource(const CaseSpace& space, Random& random, NumberSource& numbers, const State& state)
      : space_(space), random_(random), numbers_(numbers), state_(state) {}

  std::vector<Integer> list(std::size_t length) {
    std::vector<Integer> values(length);
    for (Integer& value : values) value = number(15);
    return values;
  }

  /// Mostly more than a program reads, but every short length occurs.
  std::vector<Integer> input() {
    const std::size_t roll = random_.below(100);
    return list(random_.below(roll < 30 ? 4 : roll < 92 ? 16 : 130));
  }

  Array array() {
    const std::size_t shape = random_.below(100);
    if (shape < 4) return Array();
    if (shape < 10) return Array(number(40));
    if (shape < 28) return scattered();
    std::vector<Integer> values = list(length());
    if (shape < 56) return sorted(std::move(values));
    if (shape < 61) {
      for (Integer& value : values) value = random_.between(0, 1);
    } else if (shape < 70) {
      permute(values);
    } else if (shape < 74) {
      std::copy_n(values.begin(), values.size() / 2, values.rbegin());
    }
    const std::int64_t start = random_.chance(80) ? 0 : numbers_.allowed(random_.between(-3, 1));
    return dense(values, start, random_.chance(15) ? number(15) : Integer());
  }

 private:
  /// With this chance it is the value of a variable.
  Integer number(std::size_t percent) {
    if (!space_.variables.empty() && random_.chance(percent)) {
      if (const Integer& value = state_[random_.oneOf(space_.variables)]; !value.isNone())
        return value;
    }
    return numbers_.draw();
  }

  /// Often the value of a variable, which a claim may take for the length.
  std::size_t length() {
    constexpr std::int64_t longest = 24;
    if (const Integer count = number(100); count > 1 && count <= longest && random_.chance(70))
      return static_cast<std::size_t>(count.smallValue());
    return 1 + random_.below(random_.chance(88) ? 8 : longest);
  }

  static Array dense(const std::vector<Integer>& values, std::int64_t start, Integer otherwise) {
    Array array(std::move(otherwise));
    for (const Integer& value : values) array.set(start++, value);
    return array;
  }

  /// A few cells, at the subscripts that the variables give.
  Array scattered() {
    Array array(random_.chance(20) ? number(15) : Integer());
    for (std::size_t cells = 1 + random_.below(5); cells > 0; --cells) {
      const Integer index = number(65);
      array.set(index, number(30));
    }
    return array;
  }

  /// Often the cells beyond are like the last, so that it is sorted whatever its length is.
  Array sorted(std::vector<Integer> values) {
    std::sort(values.begin(), values.end());
    for (std::size_t i = random_.chance(35) ? 1 : values.size(); i < values.size(); ++i)
      values[i] = std::max(values[i], values[i - 1] + 1);
    if (random_.chance(15)) std::reverse(values.begin(), values.end());
    return dense(values, 0, random_.chance(60) ? values.back() : Integer());
  }

  void permute(std::vector<Integer>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = static_cast<std::int64_t>(i);
      std::swap(values[i], values[random_.below(i + 1)]);
    }
  }

  const CaseSpace& space_;
  Random& random_;
  NumberSource& numbers_;
  const State& state_;
};

}  // namespace

void drawArraysAndStreams(const CaseSpace& space, Random& random, NumberSource& numbers,
                          State& state) {
  ContentsSource source(space, random, numbers, state);
  for (std::size_t i = 0; i < space.arrays.size(); ++i) {
    // Two equal arrays, as in `forall k. a[k] = b[k]`, would not occur by chance.
    state.valueOf(space.arrays[i]) = i > 0 && random.chance(15)
                                         ? state.valueOf(space.arrays[random.below(i)])
                                         : Value(source.array(), State::blank(space.settings));
  }
  std::vector<Integer> input = space.hasInput ? source.input() : std::vector<Integer>();
  // Each choice multiplies the runs, which generated commands can seldom afford.
  const std::size_t choices = space.hasChoices ? random.below(space.given.empty() ? 5 : 3) : 0;
  state.io() = Streams(std::move(input), source.list(choices));
}

}  // namespace impcheck
