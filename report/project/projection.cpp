#include "project/projection.hpp"

#include "project/models.hpp"
#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace odecheck {
namespace {

/// From this many counts on, some can be held out.
constexpr std::size_t long_series = 8;
constexpr double most_years_ahead = 10'000;

void check_options(std::span<const observation> data, const projection_options& options) {
    const auto require_years = [&](const char* option, const std::vector<double>& years) {
        for (const double year : years)
            if (!std::ranges::binary_search(data, year, {}, &observation::t))
                throw input_error({option},
                                  fmt::format("there is no count for {}; give a year of the series, from {} to {}",
                                              year, data.front().t, data.back().t));
    };
    require_years("--through", options.through);
    require_years("--points", options.points);
    if (std::ranges::count(options.through, data.front().t) > 0)
        throw input_error({"--through"}, "every curve passes through the first count; give a later year");
    const auto& p = options.points;
    if (!p.empty() && (p.size() != 3 || !(p[0] < p[1]) || std::abs(p[0] + p[2] - 2 * p[1]) > 1e-9 * (p[2] - p[0])))
        throw input_error({"--points"}, "give three equally spaced years, in rising order");
    if (options.capacity && !(*options.capacity > 0 && std::isfinite(*options.capacity)))
        throw input_error({"--capacity"}, "give a K above 0");
    if (!(options.to >= data.front().t && options.to <= data.back().t + most_years_ahead))
        throw input_error({"--to"},
                          fmt::format("the counts run from {} to {}; give a year after them, by 10,000 at most",
                                      data.front().t, data.back().t));
}

/// Each year after the last count, and `to` itself.
std::vector<double> years_ahead(double last, double to) {
    std::vector<double> years;
    for (int step = 1; std::floor(last) + step < to && step <= most_years_ahead; ++step)
        years.push_back(std::floor(last) + step);
    years.push_back(to);
    return years;
}

model_set models_of(std::span<const observation> data, std::span<const double> times, const projection_options& options,
                    bool is_short) {
    model_set set;
    add_fitted_models(set, data);
    add_curves_through_points(set, data, options, is_short);
    add_stepped_model(set, data.front(), times, options);
    return set;
}

/// Counts of 0 have no percentage error, and are left out.
double mape_on(const growth_model& model, std::span<const observation> data) {
    double sum = 0;
    double count = 0;
    for (const auto& [t, value] : data) {
        if (value == 0) continue;
        sum += percent_error(value, model.at(t).value);
        ++count;
    }
    return sum / count;
}

void evaluate(growth_model& model, std::span<const observation> data, std::span<const double> ahead) {
    projected_model& result = model.outline;
    result.rss = 0;
    for (const auto& [t, value] : data)
        result.rss += std::pow(result.fitted.emplace_back(model.at(t).value) - value, 2);
    result.mape = mape_on(model, data);
    for (const double t : ahead) result.forecasts.push_back(model.at(t));
    if (const double last = result.forecasts.back().value; !(last >= 0) || std::isinf(last))
        model.can_recommend = false;
}

/// Durbin and Watson's statistic is near 2 for independent residuals, and near 0 for ones that run in waves.
bool has_residuals_in_waves(const projected_model& model, std::span<const observation> data) {
    double jumps = 0;
    for (std::size_t i = 1; i < data.size(); ++i)
        jumps += std::pow((data[i].value - model.fitted[i]) - (data[i - 1].value - model.fitted[i - 1]), 2);
    return data.size() >= long_series && jumps < model.rss && model.mape > 1e-9;
}

void add_advice(projection& result, double to) {
    const std::span<const observation> data = result.counts.data;
    const double covered = data.back().t - data.front().t;
    if (has_residuals_in_waves(result.best_model(), data))
        result.advice.emplace_back("The counts stray from the recommended curve in long waves. Its interval assumes "
                                   "independent errors, and so is too narrow.");
    if (const double miss = result.best_model().held_out_mape; miss > 5)
        result.advice.push_back(
            fmt::format("The recommended model missed the held-out counts by {:.0f}% on average, and may miss as far "
                        "again. If the growth has changed, leave out the early years with --from.",
                        miss));
    if (to - data.back().t > covered)
        result.advice.push_back(fmt::format("The projection reaches {:g} years ahead of counts that span {:g}. An "
                                            "interval covers the scatter about its "
                                            "model, and not the choice of the model.",
                                            to - data.back().t, covered));
    if (to <= data.back().t)
        result.advice.push_back(
            fmt::format("{} is not after the last count, so these are fitted values and no projection.", to));
}

} // namespace

projection project(count_series counts, const projection_options& options) {
    projection result;
    result.counts = std::move(counts);
    const std::span<const observation> data = result.counts.data;
    check_options(data, options);
    const std::vector<double> ahead = years_ahead(data.back().t, options.to);
    std::vector<double> times = ahead;
    for (const observation& count : data) times.push_back(count.t);

    const bool is_short = data.size() < long_series;
    model_set set = models_of(data, times, options, is_short);
    for (growth_model& model : set.models) evaluate(model, data, ahead);

    result.rule = "The series is too short to hold years out, so the models are ranked by their fit to the counts: RSS "
                  "over the counts less the parameters.";
    if (!is_short) {
        const std::size_t held = std::max<std::size_t>(2, data.size() / 5);
        for (const growth_model& earlier : models_of(data.first(data.size() - held), times, options, is_short).models)
            if (const auto same = std::ranges::find(set.models, earlier.recipe, &growth_model::recipe);
                same != set.models.end())
                same->outline.held_out_mape = mape_on(earlier, data.last(held));
        result.rule = fmt::format("The models are ranked by their MAPE on the last {} counts ({} to {}), when made "
                                  "from the earlier ones alone.",
                                  held, data.last(held).front().t, data.back().t);
    }
    std::ranges::stable_sort(set.models, {}, [&](const growth_model& model) -> double {
        const double freedom = static_cast<double>(data.size()) - static_cast<double>(model.parameters_used);
        const double score = !is_short ? model.outline.held_out_mape : freedom > 0 ? model.outline.rss / freedom : NAN;
        return std::isnan(score) ? INFINITY : score;
    });
    auto best = std::ranges::find(set.models, true, &growth_model::can_recommend);
    if (best == set.models.end()) best = std::ranges::find(set.models, "exponential", &growth_model::recipe);
    result.best = static_cast<std::size_t>(best - set.models.begin());
    for (growth_model& model : set.models) result.models.push_back(std::move(model.outline));
    result.advice = std::move(set.advice);
    add_advice(result, options.to);
    return result;
}

} // namespace odecheck
