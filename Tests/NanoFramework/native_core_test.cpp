// Checks the plain C++ core of the nanoFramework bus, on ordinary memory. Run it with check-native-core.

#include "ddr2_mmio.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>

namespace
{
using Bytes = std::array<uint8_t, 32>;

int passed = 0;
int failed = 0;

void Check(bool isTrue, const char *claim)
{
    (isTrue ? passed : failed)++;
    if (!isTrue)
    {
        std::printf("FAILED: %s\n", claim);
    }
}

Bytes CountingFrom(uint8_t first)
{
    Bytes bytes;
    std::iota(bytes.begin(), bytes.end(), first);
    return bytes;
}

uintptr_t AddressOf(Bytes &bytes, size_t offset)
{
    return reinterpret_cast<uintptr_t>(bytes.data() + offset);
}

template <typename T> bool MovesOnlyItsOwnBytes()
{
    const T value = static_cast<T>(0x8182838485868788u);
    alignas(8) Bytes device = CountingFrom(0);
    Bytes expected = device;
    memcpy(&expected[8], &value, sizeof value);

    ddr2::Write(AddressOf(device, 8), value);

    return device == expected && ddr2::Read<T>(AddressOf(device, 8)) == value;
}

bool BlockMatchesPlainCopy(size_t start, size_t offset, size_t count)
{
    alignas(8) Bytes device = CountingFrom(0);
    const Bytes source = CountingFrom(100);
    Bytes readBack = CountingFrom(200);
    Bytes expectedDevice = device;
    Bytes expectedReadBack = readBack;
    std::copy_n(&source[offset], count, &expectedDevice[start]);
    std::copy_n(&source[offset], count, &expectedReadBack[offset]);

    ddr2::WriteBlock(AddressOf(device, start), &source[offset], count);
    ddr2::ReadBlock(AddressOf(device, start), &readBack[offset], count);

    return device == expectedDevice && readBack == expectedReadBack;
}

bool EveryBlockMatchesPlainCopy()
{
    bool allMatch = true;
    for (size_t start = 0; start < 8; start++)
    {
        for (size_t offset = 0; offset < 4; offset++)
        {
            for (size_t count = 0; count <= 20; count++)
            {
                allMatch &= BlockMatchesPlainCopy(start, offset, count);
            }
        }
    }

    return allMatch;
}
} // namespace

int main()
{
    Check(MovesOnlyItsOwnBytes<uint8_t>(), "a byte moves alone");
    Check(MovesOnlyItsOwnBytes<uint16_t>(), "a halfword moves alone");
    Check(MovesOnlyItsOwnBytes<uint32_t>(), "a word moves alone");
    Check(MovesOnlyItsOwnBytes<uint64_t>(), "a doubleword moves alone");
    Check(EveryBlockMatchesPlainCopy(), "blocks of any alignment and size match a plain copy");
    Check(ddr2::Fits(8, 0, 8) && ddr2::Fits(8, 8, 0), "a block may end at the end of its buffer");
    Check(!ddr2::Fits(8, 1, 8) && !ddr2::Fits(8, INT32_MAX, INT32_MAX), "a block may not pass the end of its buffer");
    Check(!ddr2::Fits(8, -1, 2) && !ddr2::Fits(8, 2, -1), "a negative offset or count does not fit");

    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 ? 0 : 1;
}
