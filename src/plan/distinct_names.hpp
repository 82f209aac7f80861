// A problem needs names that differ, and a plan does not.
#pragma once

#include <map>
#include <string>

namespace tightspan::plan {

class DistinctNames {
public:
    /// `Crane`, and then `Crane (2)`.
    std::string from(const std::string& name) {
        std::string distinct = name;
        while (!copies_.try_emplace(distinct, 1).second)
            distinct = name + " (" + std::to_string(++copies_[name]) + ")";
        return distinct;
    }

private:
    std::map<std::string, int> copies_;
};

}  // namespace tightspan::plan
