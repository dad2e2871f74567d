#include <dulse/host/output/plugin_host.hpp>

#include <cstring>
#include <list>
#include <mutex>

#include <fmt/format.h>

#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/values.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/io/text/text.hpp>
#include <dulse/model/genetic_code.hpp>
#include <dulse/sdk/plugin.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::host {
namespace {

using sdk::detail::guarded;

std::string message_of(const dulse_error& error) {
    const std::string_view message(error.message, strnlen(error.message, sizeof error.message));
    return message.empty() ? "it failed without a message" : printable(message);
}

/// What all instances of a run share.
struct Surroundings {
    Services services;
    std::string genetic_code;
    std::mutex mutex;  ///< Held while a service runs.
};

/// One use of a plugin. It has a `dulse_host` of its own, so that a warning can say whose it is.
class Instance {
public:
    Instance(const PluginUse& use, Surroundings& surroundings)
        : type_(use.type),
          surroundings_(surroundings),
          host_{sizeof host_, this,       version,    surroundings.genetic_code.c_str(),
                warn,         read_lines, stage_file, run_tasks} {
        std::vector<dulse_value> values;
        for (const dulse_parameter& parameter : type_->parameters()) {
            const std::string& text = use.values[values.size()];
            const Value value = read_value(Node::scalar(text), Domain::of(parameter), parameter.name);
            values.push_back({value.integer, value.denominator, value.real, text.c_str()});
        }
        dulse_error error{};
        bool created = false;
        guarded(&error, [&] { created = type_->descriptor.create(&host_, values.data(), &handle_, &error); });
        if (!created) Place{use.place}.fail(fmt::format("{}: {}", type_->title(), message_of(error)));
    }
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance() {
        if (type_->descriptor.destroy != nullptr) type_->descriptor.destroy(handle_);
    }

    template <class Calls>
    [[nodiscard]] Plugin<Calls> as(Calls PluginType::* calls) const {
        return {type_->name, (*type_).*calls, handle_};
    }

private:
    static void warn(void* context, const char* message) {
        auto& self = *static_cast<Instance*>(context);
        dulse_error ignored;
        guarded(&ignored, [&] {
            const std::scoped_lock lock(self.surroundings_.mutex);
            self.surroundings_.services.warn(fmt::format("{}: {}", self.type_->title(), printable(message)));
        });
    }

    static bool read_lines(void* /*context*/, const char* path, dulse_line_visitor visit, void* visitor_data,
                           dulse_error* error) {
        return guarded(error, [&] {
            io::LineReader reader(path);
            std::string line;  // A copy, since the ABI's text ends in NUL.
            dulse_error refusal{};
            while (const auto next = reader.next()) {
                line = *next;
                if (!visit(visitor_data, line.c_str(), line.size(), reader.line_number(), &refusal)) {
                    reader.fail(message_of(refusal));
                }
            }
        });
    }

    static const char* stage_file(void* context, const char* path, dulse_error* error) {
        auto& self = *static_cast<Instance*>(context);
        const char* staged = nullptr;
        guarded(error, [&] {
            const std::scoped_lock lock(self.surroundings_.mutex);
            staged = self.staged_paths_.emplace_back(self.surroundings_.services.stage_file(path)).c_str();
        });
        return staged;
    }

    static void run_tasks(void* /*context*/, std::size_t count, dulse_task task, void* task_data) {
        for_each_index(count, [=](std::size_t index, std::size_t) { task(task_data, index); });
    }

    std::shared_ptr<const PluginType> type_;
    Surroundings& surroundings_;
    dulse_host host_;
    std::list<std::filesystem::path> staged_paths_;
    void* handle_ = nullptr;
};

}  // namespace

struct LoadedPlugins::State {
    Surroundings surroundings;
    std::list<Instance> instances;

    const Instance& create(const PluginUse& use) { return instances.emplace_back(use, surroundings); }
};

LoadedPlugins::LoadedPlugins(std::span<const OutputUse> outputs, std::int64_t genetic_code, Services services)
    : state_(std::make_unique<State>()) {
    state_->surroundings.services = std::move(services);
    state_->surroundings.genetic_code = GeneticCode::find(genetic_code).value().amino_acids();
    for (const OutputUse& use : outputs) {
        outputs_.push_back({use.path, state_->create(use.plugin).as(&PluginType::output)});
    }
}

LoadedPlugins::LoadedPlugins(const Pipeline& pipeline, Services services)
    : LoadedPlugins({}, pipeline.settings.genetic_code, std::move(services)) {
    const auto scorer = [this](const PluginUse& use) {
        return use.type ? state_->create(use).as(&PluginType::scorer) : Scorer{};
    };
    scorer_ = scorer(pipeline.scorer);
    // One instance serves both where it can, so that a file that it reads is read once and may be a pipe.
    const bool alike =
        pipeline.polish_scorer.type == pipeline.scorer.type && pipeline.polish_scorer.values == pipeline.scorer.values;
    polish_scorer_ = alike ? scorer_ : scorer(pipeline.polish_scorer);
    protein_scorer_ = scorer(pipeline.protein_scorer);
    for (const PluginUse& use : pipeline.filters) filters_.push_back(state_->create(use).as(&PluginType::filter));
}

LoadedPlugins::~LoadedPlugins() = default;

}  // namespace dulse::host
