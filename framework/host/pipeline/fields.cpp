#include <dulse/host/pipeline/fields.hpp>

#include <algorithm>

#include <fmt/format.h>

#include <dulse/host/values/wording.hpp>

namespace dulse::host::fields {
namespace {

bool names_a_file(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::string name = lower_case(path.filename().string());
    return name.ends_with(".bed") || name.ends_with(".bed.gz") ||
           (std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored));
}

}  // namespace

Node number_node(double number, const Domain& domain) {
    if (domain.type == ValueType::boolean) return Node::scalar(number != 0 ? "true" : "false");
    return Node::scalar(fmt::format("{}", number));
}

Field text(std::string& variable) {
    return {.read = [&variable](const Node& node, const std::string& what) { variable = node.single(what); },
            .write = [&variable] { return Node::scalar(variable); }};
}

Field path(std::filesystem::path& variable) {
    constexpr Domain domain{ValueType::input_path};
    const auto read = [&variable, domain](const Node& node, const std::string& what) {
        variable = read_value(node, domain, what).text;
    };
    return {.domain = domain, .read = read, .write = [&variable] { return path_node(variable); }};
}

Field paths(std::vector<std::filesystem::path>& variable) {
    const auto read = [&variable](const Node& node, const std::string& what) {
        variable.clear();
        for (const Node& item : node.as_list()) {
            if (item.single(what).empty()) item.place.fail(what + " has an empty path");
            variable.push_back(path_in(item));
        }
    };
    const auto write = [&variable] {
        Node list = Node::list({});
        for (const std::filesystem::path& each : variable) list.items.push_back(path_node(each));
        return list;
    };
    return {.shape = Shape::values, .domain = {ValueType::input_path}, .read = read, .write = write};
}

Field path_or_paths(std::vector<std::filesystem::path>& variable) {
    Field field = paths(variable);
    field.read = [read = field.read](const Node& node, const std::string& what) {
        read(node.kind == Node::Kind::scalar && node.text.empty() ? Node{} : node, what);
    };
    field.write = [write = field.write, &variable] {
        return variable.size() > 1 ? write() : path_node(variable.empty() ? "" : variable.front());
    };
    return field;
}

Field regions(std::string& variable) {
    const auto read = [&variable](const Node& node, const std::string& what) {
        const std::vector<Node> items = node.as_list();
        std::vector<std::string> parts;
        for (const Node& item : items) {
            if (item.single(what).empty()) item.place.fail(what + " has an empty region");
            const bool is_file = names_a_file(path_in(item));
            if (is_file && items.size() > 1) {
                item.place.fail(what + " takes one BED file or a list of regions, not both");
            }
            parts.push_back(is_file ? path_in(item).string() : item.text);
        }
        variable = join(parts, " ");
    };
    const auto write = [&variable] {
        return variable.empty() || names_a_file(variable) ? path_node(variable) : Node::scalar(variable);
    };
    return {.shape = Shape::values, .read = read, .write = write};
}

std::size_t read_choice(const Node& node, const std::vector<std::string>& choices, const std::string& what) {
    const auto found = std::ranges::find(choices, node.single(what));
    if (found == choices.end()) {
        node.place.fail(fmt::format("{} cannot be {}{}", what, quote(node.text), suggest(node.text, choices)));
    }
    return static_cast<std::size_t>(found - choices.begin());
}

Field checked(Field field, std::function<std::string()> fault) {
    field.read = [read = field.read, fault = std::move(fault)](const Node& node, const std::string& what) {
        read(node, what);
        if (const std::string cause = fault(); !cause.empty()) node.place.fail(fmt::format("{}: {}", what, cause));
    };
    return field;
}

}  // namespace dulse::host::fields
