#include <dulse/host/values/yaml.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <dulse/host/values/usage_error.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::host {
namespace {

/// Builds the tree from the parser's events. yaml-cpp's own tree would hide repeated keys and let aliases form cycles.
class TreeBuilder : public YAML::EventHandler {
public:
    TreeBuilder(std::string_view text, const Place& source, bool numbered)
        : text_(text), source_(source), numbered_(numbered) {}

    [[nodiscard]] Node take_root() { return std::move(root_); }

    [[nodiscard]] Place place_at(std::int64_t line, std::int64_t column) const {
        if (!numbered_) return source_;
        return {fmt::format("{}:{}:{}", source_.label, line + 1, column + 1), source_.folder};
    }
    [[nodiscard]] Place place_at(const YAML::Mark& mark) const { return place_at(mark.line, mark.column); }

    void OnDocumentStart(const YAML::Mark& mark) override {
        if (started_) place_at(mark).fail("more follows the end of the YAML document; remove it, or check the indents");
        started_ = true;
    }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        finish(Node{.place = place_at(mark)}, anchor);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& value) override {
        // yaml-cpp lets an open quote run to the end of the text.
        const std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()));
        if ((rest.starts_with('"') || rest.starts_with('\'')) && rest.find(rest[0], 1) == std::string_view::npos) {
            place_at(mark).fail("this quote is never closed");
        }
        if (value.find('\0') != std::string::npos) place_at(mark).fail("a value cannot hold a NUL character");
        finish(Node::scalar(value, place_at(mark)), anchor);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) place_at(mark).fail("an alias cannot stand inside the value that it names");
        count_children(found->second, open_.size(), place_at(mark));
        finish(found->second, YAML::NullAnchor);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(Node::list({}, place_at(mark)), anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(Node::map({}, place_at(mark)), anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

private:
    struct Open {
        Node node;
        YAML::anchor_t anchor = YAML::NullAnchor;
        std::optional<Node> key;  ///< Waits for its value.
    };

    void count(std::size_t text_size, std::size_t depth, const Place& place) {
        if (depth >= max_yaml_depth) place.fail(fmt::format("the YAML nests more than {} deep", max_yaml_depth));
        bytes_ += text_size;
        if (++values_ > max_yaml_values || bytes_ > max_yaml_bytes) {
            place.fail(fmt::format("with its aliases written out, the YAML has more than {} values or {} bytes",
                                   max_yaml_values, max_yaml_bytes));
        }
    }

    /// Counts what an alias will copy before it is copied.
    void count_children(const Node& node, std::size_t depth, const Place& place) {
        for (const Node& item : node.items) {
            count(item.text.size(), depth + 1, place);
            count_children(item, depth + 1, place);
        }
        for (const Entry& entry : node.entries) {
            count(entry.key.size() + entry.value.text.size(), depth + 1, place);
            count_children(entry.value, depth + 1, place);
        }
    }

    void open(Node node, YAML::anchor_t anchor) {
        count(0, open_.size(), node.place);
        open_.push_back({std::move(node), anchor});
    }

    void close() {
        Open closed = std::move(open_.back());
        open_.pop_back();
        merge_keys(closed.node);
        finish(std::move(closed.node), closed.anchor);
    }

    /// `<<: *other` lends a map the entries that it lacks.
    static void merge_keys(Node& map) {
        const Node* lenders = map.find("<<");
        if (lenders == nullptr) return;
        for (const Node& lender : lenders->as_list()) {
            if (lender.kind != Node::Kind::map) lender.place.fail("\"<<\" takes a map, or a list of maps");
            for (const Entry& entry : lender.entries) {
                if (map.find(entry.key) == nullptr) map.entries.push_back(entry);
            }
        }
        std::erase_if(map.entries, [](const Entry& entry) { return entry.key == "<<"; });
    }

    void finish(Node node, YAML::anchor_t anchor) {
        count(node.text.size(), open_.size(), node.place);
        if (anchor != YAML::NullAnchor) anchors_[anchor] = node;
        if (open_.empty()) {
            root_ = std::move(node);
            return;
        }
        Open& parent = open_.back();
        if (parent.node.kind == Node::Kind::list) {
            parent.node.items.push_back(std::move(node));
        } else if (!parent.key) {
            if (parent.node.find(node.single("a key")) != nullptr) {
                node.place.fail(fmt::format("the key {} is given twice; keep one", quote(node.text)));
            }
            parent.key = std::move(node);
        } else {
            // A missing value is marked wherever the next token happens to be.
            if (node.kind == Node::Kind::null) node.place = parent.key->place;
            parent.node.entries.push_back({parent.key->text, std::move(node), parent.key->place});
            parent.key.reset();
        }
    }

    std::string_view text_;
    const Place& source_;
    bool numbered_;
    bool started_ = false;
    std::size_t values_ = 0;
    std::size_t bytes_ = 0;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Node> anchors_;
    Node root_;
};

/// yaml-cpp would blame some later token, or misread the nesting.
void refuse_tabs(const std::string& text, const TreeBuilder& builder) {
    std::istringstream lines(text);
    std::string line;
    for (std::int64_t number = 0; std::getline(lines, line); ++number) {
        const std::size_t content = line.find_first_not_of(" \t");
        const std::size_t tab = line.find('\t');
        if (content == std::string::npos || line[content] == '#' || tab > content) continue;
        builder.place_at(number, static_cast<std::int64_t>(tab)).fail("YAML cannot be indented with tabs; use spaces");
    }
}

std::string_view cure_for(const std::string& message) {
    if (message == YAML::ErrorMsg::MAP_VALUE) return "; check the indent, and quote any value that holds \": \"";
    if (message == YAML::ErrorMsg::END_OF_SEQ_FLOW) return "; is a \"]\" missing?";
    if (message == YAML::ErrorMsg::END_OF_MAP_FLOW) return "; is a \"}\" missing?";
    if (message.starts_with(YAML::ErrorMsg::INVALID_ESCAPE)) return "; put text with backslashes in single quotes";
    return "; check the indents and quotes here and on the line above";
}

void emit(const Node& node, YAML::Emitter& out) {
    if (node.items.empty() && node.entries.empty() && node.kind >= Node::Kind::list) out << YAML::Flow;
    switch (node.kind) {
        case Node::Kind::null:
            out << YAML::Null;
            break;
        case Node::Kind::scalar:
            out << node.text;
            break;
        case Node::Kind::list:
            out << YAML::BeginSeq;
            for (const Node& item : node.items) emit(item, out);
            out << YAML::EndSeq;
            break;
        case Node::Kind::map:
            out << YAML::BeginMap;
            for (const Entry& entry : node.entries) emit(entry.value, out << YAML::Key << entry.key << YAML::Value);
            out << YAML::EndMap;
            break;
    }
}

}  // namespace

void Place::fail(std::string_view cause) const {
    throw UsageError(label.empty() ? std::string(cause) : fmt::format("{}: {}", label, cause));
}

Node Node::scalar(std::string text, Place place) {
    return {.kind = Kind::scalar, .text = std::move(text), .place = std::move(place)};
}

Node Node::list(std::vector<Node> items, Place place) {
    return {.kind = Kind::list, .items = std::move(items), .place = std::move(place)};
}

Node Node::map(std::vector<Entry> entries, Place place) {
    return {.kind = Kind::map, .entries = std::move(entries), .place = std::move(place)};
}

const Node* Node::find(std::string_view key) const {
    const auto found = std::ranges::find(entries, key, &Entry::key);
    return found == entries.end() ? nullptr : &found->value;
}

const std::string& Node::single(std::string_view what) const {
    if (kind == Kind::scalar) return text;
    if (kind == Kind::null) place.fail(fmt::format("{} needs a value", what));
    place.fail(fmt::format("{} takes one value, not a {}", what, kind == Kind::list ? "list" : "map"));
}

std::vector<Node> Node::as_list() const {
    return kind == Kind::list || kind == Kind::null ? items : std::vector{*this};
}

Node read_yaml(const std::filesystem::path& file) {
    try {
        // A pipe has no folder of its own.
        std::error_code ignored;
        const bool piped = file == "/dev/stdin" || !std::filesystem::is_regular_file(file, ignored);
        return parse_yaml(io::read_text(file, max_yaml_bytes), {file, piped ? "" : file.parent_path()}, true);
    } catch (const io::InputError& fault) {
        throw UsageError(fault.what());
    }
}

Node parse_yaml(const std::string& text, const Place& place, bool numbered) {
    TreeBuilder builder(text, place, numbered);
    refuse_tabs(text, builder);
    try {
        std::istringstream stream(text);
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(builder)) continue;
    } catch (const YAML::Exception& fault) {
        builder.place_at(fault.mark).fail(fmt::format("bad YAML ({}){}", printable(fault.msg), cure_for(fault.msg)));
    }
    return builder.take_root();
}

std::string write_yaml(const Node& root) {
    YAML::Emitter out;
    emit(root, out);
    return std::string(out.c_str()) + '\n';
}

std::string write_yaml_line(const Node& root) {
    YAML::Emitter out;
    emit(root, out << YAML::Flow);
    return std::string(out.c_str()) + '\n';
}

}  // namespace dulse::host
