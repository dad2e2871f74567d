#include <dulse/host/pipeline/layer.hpp>

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

bool is_within(std::string_view key, std::string_view section) {
    return key.size() > section.size() && key.starts_with(section) && key[section.size()] == '.';
}

/// "length.min" and a value become {length: {min: value}}. No plugin's keys go deeper than that.
Node nest(std::string_view path, const Entry& entry) {
    const auto wrap = [&](std::string_view key, Node value) {
        return Node::map({{std::string(key), std::move(value), entry.place}}, entry.place);
    };
    // The dots in a script's path divide no keys.
    const std::size_t suffix = (std::string(path) + '.').rfind(".py.");
    const std::size_t dot = path.find('.', suffix == std::string_view::npos ? 0 : suffix + 1);
    if (dot == std::string_view::npos) return wrap(path, entry.value);
    return wrap(path.substr(0, dot), wrap(path.substr(dot + 1), entry.value));
}

}  // namespace

Layer::Layer(const Node& root, std::span<const Setting> table) : table_(table) {
    for (const Entry& entry : root.entries) add(entry.key, entry);
}

const Node* Layer::find(std::string_view key) const {
    const Node* last = nullptr;
    for (const Assignment& assignment : assignments_) {
        if (assignment.setting->key == key) last = &assignment.value;
    }
    return last;
}

void Layer::refuse_repeats() const {
    const auto repeat = std::ranges::adjacent_find(assignments_, [](const Assignment& first, const Assignment& next) {
        return first.setting == next.setting && !next.is_detail;
    });
    if (repeat == assignments_.end()) return;
    std::next(repeat)->value.place.fail(
        fmt::format("the key {} is given twice; keep one", quote(repeat->setting->key)));
}

void Layer::apply() const {
    for (const Assignment& each : assignments_) each.setting->field.read(each.value, quote(each.setting->key));
}

void Layer::add(const std::string& key, const Entry& entry) {
    for (const Setting& setting : table_) {
        if (key == setting.key) return insert({&setting, entry.value});
        if (setting.field.shape < Shape::codes || !is_within(key, setting.key)) continue;
        const std::string rest = key.substr(setting.key.size() + 1);
        if (setting.field.shape == Shape::codes) {  // A sequence's name may have dots of its own.
            return insert({&setting, Node::map({{rest, entry.value, entry.place}}, entry.place), true});
        }
        return insert({&setting, nest(rest, entry), rest != "name"});
    }
    const auto inner = std::ranges::find_if(table_, [&](const Setting& each) { return is_within(each.key, key); });
    if (inner == table_.end()) refuse(key, entry.place);
    if (entry.value.kind != Node::Kind::map && entry.value.kind != Node::Kind::null) {
        entry.value.place.fail(fmt::format("{} is a section, with keys such as {}", quote(key), quote(inner->key)));
    }
    for (const Entry& child : entry.value.entries) add(key + '.' + child.key, child);
}

void Layer::insert(Assignment assignment) {
    // A plugin is chosen before it is tuned, in whichever order the user wrote the two.
    const auto turn = [](const Assignment& each) { return std::pair(each.setting, each.is_detail); };
    const auto place = std::ranges::upper_bound(assignments_, turn(assignment), {}, turn);
    assignments_.insert(place, std::move(assignment));
}

void Layer::refuse(const std::string& key, const Place& place) const {
    const auto leaf = [](const std::string& full) { return full.substr(full.rfind('.') + 1); };
    std::vector<std::string> known;
    std::vector<std::string> elsewhere;  // The right key in the wrong section.
    for (const Setting& setting : table_) {
        known.push_back(setting.key);
        known.push_back(setting.key.substr(0, setting.key.find('.')));
        if (leaf(setting.key) == leaf(key)) elsewhere.push_back(quote(setting.key));
    }
    std::string cure = did_you_mean(key, known);
    if (cure.empty() && !elsewhere.empty()) cure = fmt::format("; did you mean {}?", join(elsewhere, " or "));
    if (cure.empty()) cure = did_you_mean(key.substr(0, key.find('.')), known);
    if (cure.empty() || cure.ends_with(quote(key.substr(0, key.find('.'))) + '?')) {
        cure = "; `dulse annotate --print-pipeline` shows them all";
    }
    place.fail(fmt::format("there is no setting {}{}", quote(key), cure));
}

}  // namespace dulse::host
