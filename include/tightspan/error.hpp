// The exceptions that the library throws. Their messages are written for the end user.
#pragma once

#include <stdexcept>

namespace tightspan {

/// A file, a problem or an option cannot be used as given.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file could not be written. Whatever stood at its path is unchanged.
class OutputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// One of the solver's checks on itself failed. This is always a fault in tightspan.
class InternalError : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

}  // namespace tightspan
