#pragma once

#include <functional>
#include <string>

namespace odecheck::properties {

/// A value spread evenly over the range. It can be called only inside `holds`.
double between(double low, double high);

/// Checks a property on random cases. The seed is fixed unless RC_PARAMS gives another, and it is printed.
bool holds(const std::string& what, const std::function<void()>& property);

} // namespace odecheck::properties
