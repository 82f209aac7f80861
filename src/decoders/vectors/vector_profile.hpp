// The resource profile of `ProfileKind::vector`. See `serial_scheme.hpp` for the interface.
//
// It compares a window of 64 bytes of each resource's row with the demand, which gives a mask with
// a bit for each period that has room. ANDing the mask with shifted copies of itself leaves the
// periods at which enough consecutive periods have room.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <vector>

#include "decoders/network.hpp"
#include "decoders/period_table.hpp"
#include "decoders/vectors/operations.hpp"

namespace tightspan::decoders {

template <class Cell>
class VectorProfile {
    static constexpr int window = 64 / sizeof(Cell);
    /// The longest duration that four shifts can find.
    static constexpr int longest_short = 16;
    static constexpr int cells_per_store = 16 / sizeof(Cell);

    struct RowUse {
        int row;
        /// The amount, repeated to fill four bytes.
        std::uint32_t amounts;
    };
    /// Demands are stored in groups of four, so that most modes need no loop. Unused entries are
    /// demands of zero on other rows.
    using Quad = std::array<RowUse, 4>;

public:
    static constexpr bool is_table = true;

    struct Need {
        Quad uses;
        Tick duration;
        std::array<std::uint8_t, 4> shifts;
        /// True if the mode has at most four demands, and its duration fits into one 16-byte store.
        bool is_brief;
        /// A range in `more_uses_`.
        int first_more;
        int last_more;
    };

    VectorProfile(std::vector<core::Renewable> resources, Tick periods)
        : table_(with_spare_rows(std::move(resources)), periods, 3 * window), periods_(periods) {}

    Need need(const core::TaskMode& mode) {
        Need need{{}, mode.duration, {}, false, static_cast<int>(more_uses_.size()), 0};
        const std::span<const core::Use> uses = mode.demands;
        need.uses = quad_of(uses);
        for (std::size_t done = 4; done < uses.size(); done += 4) {
            more_uses_.push_back(quad_of(uses.subspan(done)));
        }
        need.last_more = static_cast<int>(more_uses_.size());
        need.is_brief = uses.size() <= 4 && mode.duration <= cells_per_store;
        int covered = 1;
        for (std::uint8_t& shift : need.shifts) {
            shift = static_cast<std::uint8_t>(std::clamp(mode.duration - covered, 0, covered));
            covered += shift;
        }
        return need;
    }

    void clear(Tick used) { table_.clear(used); }

    void extend(Tick periods) {
        table_.extend(periods);
        periods_ = periods;
        more_uses_.clear();
    }

    void set_capacity(int resource, std::span<const core::Renewable::Step> steps) {
        table_.set_capacity(resource, steps);
    }

    // The usual case, a brief mode that fits within the first window, runs without a loop. Keeping
    // the rest out of line leaves that case enough registers.
    TIGHTSPAN_VECTOR_TARGET Tick earliest_fit(const Need& need, Tick start) {
        if (need.is_brief) [[likely]] {
            const std::uint64_t runs = runs_in(need, periods_with_room<false>(need, start));
            if (runs != 0) [[likely]] {
                return start + std::countr_zero(runs);
            }
        }
        return earliest_distant_fit(need, start);
    }

    TIGHTSPAN_VECTOR_TARGET void take(const Need& need, Tick start) {
        if (need.is_brief) [[likely]] {
            subtract(need.uses, cells_at(start), first_cells(need.duration));
        } else {
            take(need, start, start + need.duration);
        }
    }

    TIGHTSPAN_VECTOR_TARGET __attribute__((noinline)) void take(const Need& need, Tick start,
                                                                Tick end) {
        Cell* cells = cells_at(start);
        for (Tick left = end - start; left > 0; left -= cells_per_store) {
            const vectors::Block during = first_cells(std::min(left, cells_per_store));
            subtract(need.uses, cells, during);
            for (int k = need.first_more; k < need.last_more; ++k) {
                subtract(more_uses_[k], cells, during);
            }
            cells += cells_per_store;
        }
    }

    void give_back(const Need& need, Tick start, Tick end) {
        const auto add = [&](const Quad& uses) {
            for (const RowUse& use : uses) {
                const auto amount = static_cast<Cell>(use.amounts);
                if (amount == 0) return;
                for (Cell& cell : std::span(table_.cells() + use.row + start, end - start))
                    cell += amount;
            }
        };
        add(need.uses);
        for (int k = need.first_more; k < need.last_more; ++k) add(more_uses_[k]);
    }

    TIGHTSPAN_VECTOR_TARGET Tick past_shortage(const Need& need, Tick start, Tick end) {
        while (end > start) {
            const Tick first = std::max(start, end - window);
            const std::uint64_t full =
                lowest_bits(~periods_with_room<true>(need, first), end - first);
            if (full != 0) return first + static_cast<int>(std::bit_width(full));
            end = first;
        }
        return start;
    }

private:
    /// The first row's cell for this time. The empty assembly statement keeps GCC from adding the
    /// time again for each row.
    Cell* cells_at(Tick time) {
        Cell* cells = table_.cells() + time;
        __asm__("" : "+r"(cells));
        return cells;
    }

    static std::vector<core::Renewable> with_spare_rows(std::vector<core::Renewable> rows) {
        rows.resize(std::max<std::size_t>(rows.size(), 4), {{{0, 0}}});
        return rows;
    }

    /// The first four of `uses`, padded with demands of zero. Each padding entry gets a row of its
    /// own, because stores to the same row would have to wait for each other.
    [[nodiscard]] Quad quad_of(std::span<const core::Use> uses) const {
        constexpr std::uint32_t repeat = sizeof(Cell) == 1 ? 0x01010101 : 0x00010001;
        uses = uses.first(std::min<std::size_t>(uses.size(), 4));
        Quad quad{};
        std::size_t count = 0;
        for (const auto [resource, amount] : uses) {
            quad[count++] = {table_.row(resource), static_cast<std::uint32_t>(amount) * repeat};
        }
        for (int spare = 0; count < quad.size(); ++spare) {
            if (std::ranges::find(uses, spare, &core::Use::resource) != uses.end()) continue;
            quad[count++] = {table_.row(spare), 0};
        }
        return quad;
    }

    template <bool AllUses>
    TIGHTSPAN_VECTOR_TARGET std::uint64_t periods_with_room(const Need& need, Tick first) {
        const Cell* const cells = cells_at(first);
        vectors::Shortage<Cell> shortage;
        for (const RowUse& use : need.uses) shortage.add(cells + use.row, use.amounts);
        for (int k = need.first_more; AllUses && k < need.last_more; ++k) {
            for (const RowUse& use : more_uses_[k]) shortage.add(cells + use.row, use.amounts);
        }
        return shortage.cells_with_room();
    }

    /// Requires a count from 1 to 64.
    static std::uint64_t lowest_bits(std::uint64_t bits, int count) {
        return bits & (~std::uint64_t{0} >> (64 - count));
    }

    /// Given the mask of periods with room, returns the mask of starts from which the whole
    /// duration has room.
    TIGHTSPAN_VECTOR_TARGET static std::uint64_t runs_in(const Need& need, std::uint64_t periods) {
        for (const int shift : need.shifts) periods &= periods >> shift;
        return periods;
    }

    TIGHTSPAN_VECTOR_TARGET __attribute__((noinline)) Tick earliest_distant_fit(const Need& need,
                                                                                Tick start) {
        for (; need.duration <= longest_short; start += window + 1 - need.duration) {
            const std::uint64_t runs = runs_in(need, periods_with_room<true>(need, start));
            if (runs != 0) return start + std::countr_zero(runs);
        }
        for (Tick next = start; next < std::min(start + need.duration, periods_);) {
            const int wanted = std::min(window, start + need.duration - next);
            const std::uint64_t full = lowest_bits(~periods_with_room<true>(need, next), wanted);
            if (full != 0) start = next + static_cast<int>(std::bit_width(full));
            next += wanted;
        }
        return start;
    }

    /// A mask of the first `count` cells of a store.
    static vectors::Block first_cells(int count) {
        static constexpr std::array<std::int64_t, 4> ones_then_zeros{-1, -1, 0, 0};
        const char* const edge = reinterpret_cast<const char*>(&ones_then_zeros[2]);
        return vectors::load_block(edge - count * sizeof(Cell));
    }

    TIGHTSPAN_VECTOR_TARGET static void subtract(const Quad& uses, Cell* cells,
                                                 vectors::Block during) {
        for (const RowUse& use : uses) vectors::subtract(cells + use.row, use.amounts, during);
    }

    PeriodTable<Cell> table_;
    std::vector<Quad> more_uses_;
    Tick periods_;
};

}  // namespace tightspan::decoders
