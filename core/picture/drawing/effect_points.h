#pragma once

#include "core/picture/layout/layout.h"

namespace lightcone {

/// Where on its bar an operation takes effect.
struct EffectPoint {
    OperationId operation;
    double along = 0;
};

/// In their order: those of the linearization, or without one the middles of the bars. `chosen` are the times that the
/// user has put in their place.
std::vector<EffectPoint> effectPoints(const Diagram& diagram, const Analysis& analysis, const Layout& layout,
                                      const std::map<OperationId, double>& chosen);

} // namespace lightcone
