#include "mip/formulation.hpp"

#include <array>

#include "mip/formulations/event_based.hpp"
#include "mip/formulations/flexible.hpp"
#include "mip/formulations/time_indexed.hpp"

namespace tightspan::mip {
namespace {

constexpr std::array table{
    FormulationKind{"dt", "time-indexed, with one row for each link", time_indexed_families,
                    time_indexed_size<Links::aggregated>, build_time_indexed<Links::aggregated>,
                    Reach::all_but_selection},
    FormulationKind{"ddt", "time-indexed, with a row for each link and period",
                    time_indexed_families, time_indexed_size<Links::disaggregated>,
                    build_time_indexed<Links::disaggregated>, Reach::all_but_selection},
    FormulationKind{"ooe", "event-based: on or off at each position", event_families, ooe_size,
                    build_ooe, Reach::plain},
    FormulationKind{"see", "event-based: a start and an end position", event_families, see_size,
                    build_see, Reach::plain},
    FormulationKind{"dp", "event-based: a variable for each pair of start and end", event_families,
                    dp_size, build_dp, Reach::plain},
    FormulationKind{"hpf", "event-based: one start at each position, and resource flows",
                    [] { return std::vector<CutFamily>{}; }, hpf_size, build_hpf, Reach::plain},
    FormulationKind{"flexible", "time-indexed, with selection groups", flexible_families,
                    flexible_size, build_flexible, Reach::everything},
};

}  // namespace

std::span<const FormulationKind> formulation_kinds() {
    return table;
}

}  // namespace tightspan::mip
