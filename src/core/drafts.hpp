// Holds back what a thread posts to the shared state of a run, which makes a run on several threads
// repeatable.
//
// While a thread has a *draft* open, it changes private copies of the shared values, and so reads
// its own posts but nobody else's. The draft also records each change. When all threads have
// paused, the drafts are committed in a fixed order, which repeats their changes on the common
// values. What a thread reads then never depends on how fast the others are.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace tightspan::core {

/// The posts of one turn. Only one thread at a time may use a draft.
class Draft {
public:
    /// The private copy of a common value, or null if this draft has not changed it.
    template <class T>
    [[nodiscard]] T* find(const T& common) const {
        const auto copy = copies_.find(&common);
        return copy == copies_.end() ? nullptr : static_cast<T*>(copy->second.get());
    }
    /// The private copy of a common value, which is made at the first call.
    template <class T>
    T& copy_of(const T& common) {
        std::shared_ptr<void>& copy = copies_[&common];
        if (!copy) copy = std::make_shared<T>(common);
        return *static_cast<T*>(copy.get());
    }

    void postpone(std::function<void()> post) { posts_.push_back(std::move(post)); }
    /// Makes the postponed posts, in their order. No draft of the run may be open.
    void commit();

private:
    std::map<const void*, std::shared_ptr<void>> copies_;
    std::vector<std::function<void()>> posts_;
};

/// The open drafts of one run. Safe to use from any thread.
class Drafts {
public:
    /// Opens a draft for the calling thread, for as long as this object lives.
    class Opening {
    public:
        Opening(Drafts& drafts, Draft& draft);
        Opening(const Opening&) = delete;
        Opening& operator=(const Opening&) = delete;
        ~Opening();

    private:
        Drafts& drafts_;
    };

    /// The calling thread's draft, or null if its posts take effect at once.
    [[nodiscard]] Draft* own() const;
    /// Calls `post` at once, or when the calling thread's draft is committed.
    void post(std::function<void()> post) const;

private:
    /// Spares the lock in a run that opens no drafts.
    std::atomic<bool> are_used_ = false;
    mutable std::mutex mutex_;
    std::map<std::thread::id, Draft*> open_;
};

/// A value that the workers of a run share. It is safe to use from any thread, and heeds drafts.
template <class T>
class Shared {
public:
    explicit Shared(const Drafts& drafts, T value = {})
        : drafts_(drafts), value_(std::move(value)) {}

    /// The value as the calling thread sees it.
    [[nodiscard]] T get() const {
        const Draft* const draft = drafts_.own();
        const T* const copy = draft != nullptr ? draft->find(value_) : nullptr;
        return copy != nullptr ? *copy : common();
    }
    /// The value without the changes in the calling thread's draft.
    [[nodiscard]] T common() const {
        const std::scoped_lock lock(mutex_);
        return value_;
    }

    /// Calls `edit` on the value. In a draft it is called again at the commit, so it must own all
    /// that it uses, and must make sense after other threads' changes.
    void change(const std::function<void(T&)>& edit) {
        const std::scoped_lock lock(mutex_);
        Draft* const draft = drafts_.own();
        edit(draft != nullptr ? draft->copy_of(value_) : value_);
        if (draft != nullptr) draft->postpone([this, edit] { change(edit); });
    }
    void set(T value) {
        change([value = std::move(value)](T& old) { old = value; });
    }

private:
    const Drafts& drafts_;
    mutable std::mutex mutex_;
    T value_;
};

}  // namespace tightspan::core
