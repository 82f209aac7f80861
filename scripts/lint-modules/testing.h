// The headers that the tests use.
#include "standard.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
