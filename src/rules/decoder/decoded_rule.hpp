// What the rules that the general decoder handles have in common.
#pragma once

#include "core/instance.hpp"
#include "rules/decoder/decoder.hpp"

namespace tightspan::rules {

class DecodedRule : public core::Rule {
public:
    [[nodiscard]] core::Traits traits() const override {
        return {core::Trait::regular, core::Trait::decodable};
    }
    /// The usual horizon allows for all of these rules.
    [[nodiscard]] Time horizon(const Problem& /*problem*/, Time usual) const final { return usual; }
    [[nodiscard]] DecoderMaker decoder() const final { return make_general_decoder; }
};

}  // namespace tightspan::rules
