// Memory-mapped accesses for firmware, in plain C++11. Nothing here knows of nanoFramework.

#ifndef DDR2_MMIO_H
#define DDR2_MMIO_H

#include <atomic>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

namespace ddr2
{
// volatile binds the compiler; the fence binds a processor that reorders.
inline void Fence()
{
    std::atomic_thread_fence(std::memory_order_seq_cst);
}

// One access of T's width, at an address aligned to it. A 32-bit processor may move a doubleword as two words.
template <typename T> T Read(uintptr_t address)
{
    T value = *reinterpret_cast<const volatile T *>(address);
    Fence();
    return value;
}

template <typename T> void Write(uintptr_t address, T value)
{
    *reinterpret_cast<volatile T *>(address) = value;
    Fence();
}

inline bool Fits(size_t bufferSize, int32_t offset, int32_t count)
{
    return offset >= 0 && count >= 0 && static_cast<size_t>(offset) + static_cast<size_t>(count) <= bufferSize;
}

// Blocks go by words where the device's side is aligned, and by bytes at the ends.
inline bool IsWholeWord(uintptr_t address, size_t remaining)
{
    return address % sizeof(uint32_t) == 0 && remaining >= sizeof(uint32_t);
}

// memcpy touches only the buffer, which may have any alignment.
inline void ReadBlock(uintptr_t address, uint8_t *buffer, size_t count)
{
    for (size_t done = 0; done < count;)
    {
        if (IsWholeWord(address + done, count - done))
        {
            uint32_t word = Read<uint32_t>(address + done);
            memcpy(buffer + done, &word, sizeof word);
            done += sizeof word;
        }
        else
        {
            buffer[done] = Read<uint8_t>(address + done);
            done++;
        }
    }
}

inline void WriteBlock(uintptr_t address, const uint8_t *buffer, size_t count)
{
    for (size_t done = 0; done < count;)
    {
        if (IsWholeWord(address + done, count - done))
        {
            uint32_t word;
            memcpy(&word, buffer + done, sizeof word);
            Write(address + done, word);
            done += sizeof word;
        }
        else
        {
            Write(address + done, buffer[done]);
            done++;
        }
    }
}

// Each turn needs the result of the one before, so none can take less than a cycle.
inline void Spin(uint32_t cycles)
{
    volatile uint32_t remaining = cycles;
    while (remaining != 0)
    {
        remaining = remaining - 1;
    }
}
} // namespace ddr2

#endif
