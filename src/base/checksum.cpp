#include "base/checksum.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>

namespace impcheck {

std::string checksumOf(std::string_view text) {
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", checksum.checksum());
}

}  // namespace impcheck
