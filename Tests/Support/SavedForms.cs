using System.Text;

namespace Ddr2.Tests.Support;

/// <summary>One text in every way that people save it.</summary>
internal static class SavedForms
{
    public static IEnumerable<(string Name, byte[] Bytes)> Of(string text)
    {
        (string Name, Encoding Encoding, bool IsMarked)[] encodings =
        [
            ("UTF-8", Encoding.UTF8, false), ("UTF-8 marked", Encoding.UTF8, true),
            ("UTF-16LE", Encoding.Unicode, false), ("UTF-16LE marked", Encoding.Unicode, true),
            ("UTF-16BE", Encoding.BigEndianUnicode, false), ("UTF-16BE marked", Encoding.BigEndianUnicode, true),
            ("Windows-1252", Encoding.Latin1, false),
        ];
        return from form in encodings
               from ending in new[] { "\n", "\r\n", "\r" }
               select ($"{form.Name}, {Convert.ToHexString(Encoding.ASCII.GetBytes(ending))}",
                   (byte[])[.. form.IsMarked ? form.Encoding.Preamble : [], .. form.Encoding.GetBytes(text.ReplaceLineEndings(ending))]);
    }
}
