using System.Runtime.InteropServices;
using System.Text;
using Ddr2.Hal;

namespace Ddr2.Cli;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there on <see cref="Commit"/>.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string target = "";
    private readonly string? draft;
    private readonly FileStream stream;
    private readonly PosixSignalRegistration[] cleanUps;

    public OutputFile(string path)
    {
        Path = path;
        try
        {
            target = Resolve(path);
            FileStream? existing = System.IO.Path.Exists(target) ? Open(target, FileMode.Open) : null;

            // A pipe or a device, such as /dev/null, must be written to and never replaced.
            if (existing != null && (!existing.CanSeek || IsDevicePath(target)))
            {
                stream = existing;
            }
            else
            {
                existing?.Dispose();
                draft = $"{target}.{Guid.NewGuid().ToString("N")[..8]}.part";
                stream = Open(draft, FileMode.CreateNew);
            }
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException(path, 0, $"cannot write: {TextFile.Explain(error, path)}");
        }

        Writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), bufferSize: 64 * 1024);
        cleanUps =
            [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal => PosixSignalRegistration.Create(signal, OnSignal))];
    }

    public string Path { get; }

    public TextWriter Writer { get; }

    public static bool AreSame(string left, string right) =>
        left.Length > 0 && right.Length > 0 && Resolve(left) == Resolve(right) && !IsDevicePath(Resolve(left));

    public static bool IsDevicePath(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    public void Commit()
    {
        Writer.Dispose();
        if (draft != null)
        {
            File.Move(draft, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        Array.ForEach(cleanUps, cleanUp => cleanUp.Dispose());
        stream.Dispose();
        DeleteDraft();
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget == null || IsDevicePath(file.FullName)
            ? file.FullName
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private void OnSignal(PosixSignalContext context)
    {
        // A command that catches the signal goes on to finish its files.
        if (!context.Cancel)
        {
            DeleteDraft();
        }
    }

    private void DeleteDraft()
    {
        if (draft != null)
        {
            File.Delete(draft);
        }
    }
}
