#include "core/drafts.hpp"

namespace tightspan::core {

void Draft::commit() {
    copies_.clear();
    for (const std::function<void()>& post : std::exchange(posts_, {})) post();
}

Drafts::Opening::Opening(Drafts& drafts, Draft& draft) : drafts_(drafts) {
    const std::scoped_lock lock(drafts_.mutex_);
    drafts_.open_[std::this_thread::get_id()] = &draft;
    drafts_.are_used_ = true;
}

Drafts::Opening::~Opening() {
    const std::scoped_lock lock(drafts_.mutex_);
    drafts_.open_.erase(std::this_thread::get_id());
}

Draft* Drafts::own() const {
    if (!are_used_) return nullptr;
    const std::scoped_lock lock(mutex_);
    const auto entry = open_.find(std::this_thread::get_id());
    return entry == open_.end() ? nullptr : entry->second;
}

void Drafts::post(std::function<void()> post) const {
    if (Draft* const draft = own()) {
        draft->postpone(std::move(post));
    } else {
        post();
    }
}

}  // namespace tightspan::core
