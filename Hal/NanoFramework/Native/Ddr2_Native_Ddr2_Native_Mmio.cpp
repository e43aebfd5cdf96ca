// The bodies of the methods in Mmio.cs. This file replaces the empty one of the same name that nanoFramework's stub generator
// writes, so its name, its headers and its signatures are the generator's.

#include "Ddr2_Native.h"
#include "Ddr2_Native_Ddr2_Native_Mmio.h"
#include "ddr2_mmio.h"

using namespace Ddr2_Native::Ddr2_Native;

namespace
{
// Where this processor sees a DSP address. Change this if it reaches the DSP through a window.
uintptr_t Locate(uint32_t address)
{
    return address;
}
} // namespace

uint8_t Mmio::Read8(unsigned int address, HRESULT &)
{
    return ddr2::Read<uint8_t>(Locate(address));
}

uint16_t Mmio::Read16(unsigned int address, HRESULT &)
{
    return ddr2::Read<uint16_t>(Locate(address));
}

unsigned int Mmio::Read32(unsigned int address, HRESULT &)
{
    return ddr2::Read<uint32_t>(Locate(address));
}

uint64_t Mmio::Read64(unsigned int address, HRESULT &)
{
    return ddr2::Read<uint64_t>(Locate(address));
}

void Mmio::ReadBlock(unsigned int address, CLR_RT_TypedArray_UINT8 buffer, signed int offset, signed int count, HRESULT &hr)
{
    if (!ddr2::Fits(buffer.GetSize(), offset, count))
    {
        hr = CLR_E_OUT_OF_RANGE;
        return;
    }

    ddr2::ReadBlock(Locate(address), buffer.GetBuffer() + offset, count);
}

void Mmio::Write8(unsigned int address, uint8_t value, HRESULT &)
{
    ddr2::Write<uint8_t>(Locate(address), value);
}

void Mmio::Write16(unsigned int address, uint16_t value, HRESULT &)
{
    ddr2::Write<uint16_t>(Locate(address), value);
}

void Mmio::Write32(unsigned int address, unsigned int value, HRESULT &)
{
    ddr2::Write<uint32_t>(Locate(address), value);
}

void Mmio::Write64(unsigned int address, unsigned int high, unsigned int low, HRESULT &)
{
    ddr2::Write<uint64_t>(Locate(address), static_cast<uint64_t>(high) << 32 | low);
}

void Mmio::WriteBlock(unsigned int address, CLR_RT_TypedArray_UINT8 buffer, signed int offset, signed int count, HRESULT &hr)
{
    if (!ddr2::Fits(buffer.GetSize(), offset, count))
    {
        hr = CLR_E_OUT_OF_RANGE;
        return;
    }

    ddr2::WriteBlock(Locate(address), buffer.GetBuffer() + offset, count);
}

void Mmio::Spin(unsigned int cycles, HRESULT &)
{
    ddr2::Spin(cycles);
}
