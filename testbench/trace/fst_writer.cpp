// Writes GTKWave's FST format. Debian has no library for it, and the one that Verilator ships
// from 5.050 can write neither text nor x and z. The file's header counts its blocks, so they wait
// in a temporary file until the end.
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "trace/fst_bytes.h"
#include "trace/fst_changes.h"
#include "trace/writer.h"

namespace chipbus {
namespace {

using fst::byte, fst::fixed, fst::text, fst::varint;

class FstWriter : public Writer {
 public:
  FstWriter(FILE *stream, uint64_t limit)
      : stream_(stream), block_bytes_(std::min(kLargestBlock, limit / kBlocksInLimit)) {
    const char *folder = std::getenv("TMPDIR");
    folder_ = folder && *folder ? folder : P_tmpdir;
    std::string path = folder_ + "/chipbus-XXXXXX";
    const int file = mkstemp(path.data());
    if (file < 0 || unlink(path.c_str()) != 0 || !(blocks_ = fdopen(file, "w+"))) fail();
  }
  ~FstWriter() override { std::fclose(blocks_); }

  void enter_scope(const std::string &name) override {
    hierarchy_ += byte(kScope) + byte(kModule) + text(name) + text("");
    ++scope_count_;
  }
  void leave_scope() override { hierarchy_ += byte(kScopeEnd); }

  void declare(const std::string &name, unsigned bits) override {
    hierarchy_ += byte(bits == kText ? kString : kWire) + byte(kNoDirection) + text(name) +
                  varint(bits) + varint(kNoAlias);
    widths_ += varint(bits == kText ? UINT32_MAX : bits);
    changes_.declare(bits);
  }

  void end_declarations(const std::string &comment) override {
    hierarchy_ +=
        byte(kAttribute) + byte(kMiscellaneous) + byte(kComment) + text(comment) + byte(0);
    const std::string count = fixed(changes_.signal_count());
    trailer_ = fst::block(fst::kWidths, fixed(widths_.size()) + count + fst::packed(widths_)) +
               fst::block(fst::kHierarchy,
                          fixed(hierarchy_.size()) + fst::deflated(hierarchy_, fst::kGzip));
    bytes_ = header().size() + trailer_.size();
  }

  void set_time(uint64_t time) override {
    if (time > changes_.time() && changes_.gathered_bytes() >= block_bytes_) end_block();
    changes_.set_time(time);
  }
  void change(size_t signal, const std::string &value) override { changes_.change(signal, value); }

  uint64_t bytes() const override { return bytes_ + (finished_ ? 0 : changes_.block_bytes()); }

  void finish() override {
    end_block();
    finished_ = true;
    if (failure_) errno = failure_;
    if (failure_ || std::fseek(blocks_, 0, SEEK_SET) != 0) fail();
    put(header(), stream_);
    std::string buffer(kCopyBytes, '\0');
    while (const size_t length = std::fread(buffer.data(), 1, buffer.size(), blocks_)) {
      std::fwrite(buffer.data(), 1, length, stream_);
    }
    if (std::ferror(blocks_)) fail();
    put(trailer_, stream_);
  }

 private:
  static constexpr uint64_t kLargestBlock = 4 << 20, kBlocksInLimit = 8;
  static constexpr size_t kCopyBytes = 1 << 16;
  // The hierarchy's entries, and the fields that follow them.
  static constexpr unsigned kWire = 16, kString = 21, kNoDirection = 0, kNoAlias = 0;
  static constexpr unsigned kAttribute = 252, kMiscellaneous = 0, kComment = 0;
  static constexpr unsigned kScope = 254, kModule = 0, kScopeEnd = 255;

  static bool put(const std::string &bytes, FILE *stream) {
    return std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size();
  }

  [[noreturn]] void fail() const {
    const std::string reason = std::strerror(errno);
    throw std::runtime_error("cannot build the FST file in " + folder_ + ": " + reason);
  }

  void end_block() {
    const std::string block = changes_.take_block();
    if (!put(block, blocks_)) failure_ = errno;
    bytes_ += block.size();
    ++block_count_;
  }

  // It has no date, so that the same run gives the same bytes.
  std::string header() const {
    constexpr int kPicoseconds = -12;
    constexpr size_t kWriterBytes = 128, kDateBytes = 119;
    constexpr unsigned kVerilog = 0, kTimeOffset = 0;
    const double byte_order = M_E;
    const std::string signals = fixed(changes_.signal_count());
    std::string body = fixed(0) + fixed(changes_.time());
    body.append(reinterpret_cast<const char *>(&byte_order), sizeof byte_order);
    body += fixed(block_bytes_) + fixed(scope_count_) + signals + signals + fixed(block_count_);
    body += byte(kPicoseconds) + text("chipbus", kWriterBytes) + text("", kDateBytes);
    return fst::block(fst::kHeader, body + byte(kVerilog) + fixed(kTimeOffset));
  }

  FILE *stream_, *blocks_ = nullptr;
  const uint64_t block_bytes_;
  std::string folder_, hierarchy_, widths_, trailer_;
  fst::Changes changes_;
  uint64_t scope_count_ = 0, block_count_ = 0, bytes_ = 0;
  int failure_ = 0;  // errno of a block that was not written
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<Writer> make_fst_writer(FILE *stream, uint64_t limit) {
  return std::make_unique<FstWriter>(stream, limit);
}

}  // namespace chipbus
