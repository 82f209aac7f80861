// The files of a batch.
#pragma once

#include <string>
#include <vector>

namespace tightspan::batch {

/// Every `count`-th file. An `index` of 0 is the same as `count`, so that an array of jobs may
/// count from 0 or from 1.
struct Shard {
    int index = 1;
    int count = 1;
};

struct Inputs {
    /// Sorted, and each only once.
    std::vector<std::string> files;
    /// The files in folders whose suffix is that of no format.
    std::vector<std::string> skipped;
};

/// Searches folders at any depth, without hidden names and the files that are `own`. Throws
/// `InputError` if a path is missing, or if there are no files in any shard.
Inputs find_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& own,
                   Shard shard);

}  // namespace tightspan::batch
