// The linear assignment problem, by shortest augmenting paths with potentials (the Hungarian
// method; Kuhn, 1955). It takes time cubic in the size.
#pragma once

#include <cstdint>
#include <functional>

namespace tightspan::core {

/// A cost above that of any assignment which avoids it.
inline constexpr std::int64_t forbidden_pair = std::int64_t{1} << 50;

/// The least total cost of giving each of `size` rows a column of its own.
std::int64_t cheapest_assignment(int size, const std::function<std::int64_t(int, int)>& cost);

}  // namespace tightspan::core
