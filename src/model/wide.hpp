// An integer that holds sums of products of 64-bit numbers.
#pragma once

namespace tightspan::model {

__extension__ using Wide = __int128;

}  // namespace tightspan::model
