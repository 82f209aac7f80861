#include "mip/formulation.hpp"

#include <array>

#include "mip/formulations/time_indexed.hpp"

namespace tightspan::mip {
namespace {

constexpr std::array table{
    FormulationKind{"dt", "time-indexed, with one row for each link", time_indexed_families,
                    time_indexed_size<Links::aggregated>, build_time_indexed<Links::aggregated>},
    FormulationKind{"ddt", "time-indexed, with a row for each link and period",
                    time_indexed_families, time_indexed_size<Links::disaggregated>,
                    build_time_indexed<Links::disaggregated>},
};

}  // namespace

std::span<const FormulationKind> formulation_kinds() {
    return table;
}

}  // namespace tightspan::mip
