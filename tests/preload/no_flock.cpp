// Preloaded, this makes every file system behave as a Lustre mount without flock does.
#include <cerrno>

extern "C" [[gnu::visibility("default")]] int flock(int /*file*/, int /*operation*/) {
  errno = ENOSYS;
  return -1;
}
