using System;
using System.IO;
using System.IO.MemoryMappedFiles;
using Microsoft.Win32.SafeHandles;

namespace Ddr2.Hal;

/// <summary>One <see cref="FileMapping"/>, checked and mapped.</summary>
internal sealed unsafe class MappedFile : IDisposable
{
    private readonly MemoryMappedViewAccessor view;

    private MappedFile(uint address, MemoryMappedViewAccessor view, long length)
    {
        this.view = view;
        byte* page = null;
        view.SafeMemoryMappedViewHandle.AcquirePointer(ref page);
        Window = new Window(address, (nint)(page + view.PointerOffset), length);
    }

    public Window Window { get; }

    public static MappedFile Open(FileMapping mapping, bool readOnly)
    {
        FileKind kind = LinuxKernel.KindOf(mapping.Path);
        if (kind == FileKind.Unfit)
        {
            throw Refusal(mapping, "this is a pipe, a socket or a disk: only a file or a memory device can be mapped");
        }

        if (mapping.Offset < 0 || mapping.Length < 0 || mapping.Length > long.MaxValue - mapping.Offset)
        {
            throw Refusal(mapping, "the offset or the length is out of range");
        }

        using SafeFileHandle file = OpenUncached(mapping, readOnly);
        try
        {
            return Map(file, mapping, kind == FileKind.Device, readOnly);
        }
        catch (Exception error) when (TextFile.IsFileError(error) || error is NotSupportedException)
        {
            throw Refusal(mapping, $"the system refuses to map it: {error.Message}");
        }
    }

    public void Dispose()
    {
        // The handle goes first, or the view would flush itself, and a device answers msync with an error.
        view.SafeMemoryMappedViewHandle.ReleasePointer();
        view.SafeMemoryMappedViewHandle.Dispose();
        view.Dispose();
    }

    private static SafeFileHandle OpenUncached(FileMapping mapping, bool readOnly)
    {
        try
        {
            // WriteThrough is O_SYNC, which makes /dev/mem map its pages uncached.
            FileAccess access = readOnly ? FileAccess.Read : FileAccess.ReadWrite;
            return File.OpenHandle(mapping.Path, FileMode.Open, access, FileShare.ReadWrite, FileOptions.WriteThrough);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw Refusal(mapping, TextFile.Explain(error, mapping.Path));
        }
    }

    private static MappedFile Map(SafeFileHandle file, FileMapping mapping, bool isDevice, bool readOnly)
    {
        long length = isDevice
            ? mapping.Length ?? throw Refusal(mapping, "a device reports no length: give one, as in ADDRESS=FILE@OFFSET+LENGTH")
            : LengthWithin(RandomAccess.GetLength(file), mapping);
        if (Window.Objection(mapping.Address, mapping.Offset, length) is string objection)
        {
            throw Refusal(mapping, objection);
        }

        // A capacity of 0 takes a regular file as it is; one beyond its end would grow it.
        long capacity = isDevice ? mapping.Offset + length : 0;
        MemoryMappedFileAccess access = readOnly ? MemoryMappedFileAccess.Read : MemoryMappedFileAccess.ReadWrite;
        using var map = MemoryMappedFile.CreateFromFile(file, mapName: null, capacity, access, HandleInheritability.None, leaveOpen: true);
        var mapped = new MappedFile(mapping.Address, map.CreateViewAccessor(mapping.Offset, length, access), length);
        if (isDevice && LinuxKernel.WouldFault(mapped.Window.Start + (nint)(length - 1)))
        {
            mapped.Dispose();
            throw Refusal(mapping, $"the device has no memory at offset 0x{mapping.Offset + length - 1:X}, where the window ends");
        }

        return mapped;
    }

    private static long LengthWithin(long fileLength, FileMapping mapping)
    {
        long rest = fileLength - mapping.Offset;
        if (rest > 0 && rest >= (mapping.Length ?? rest))
        {
            return mapping.Length ?? rest;
        }

        string wanted = mapping.Length is long length ? Text.Size(length) : "a window";
        throw Refusal(mapping, $"the file has {Text.Size(fileLength)}, too short for {wanted} at offset 0x{mapping.Offset:X}");
    }

    private static InputException Refusal(FileMapping mapping, string cause) => new(mapping.Path, line: 0, cause);
}
