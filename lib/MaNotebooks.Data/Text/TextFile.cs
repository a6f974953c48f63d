using System.Text;
using System.Text.Unicode;

namespace MaNotebooks.Data;

/// <summary>The one place where files become text, and text becomes files.</summary>
internal static class TextFile
{
    public const long MostBytes = 512L << 20;
    private const string SaveAsCsv = "Save the table as CSV or text.";

    private static readonly (byte[] Start, string Problem)[] Binaries =
    [
        ([.. "PK\u0003\u0004"u8], $"this is a workbook or another zip archive, not text. {SaveAsCsv}"),
        ([0xD0, 0xCF, 0x11, 0xE0], $"this is an Excel workbook, not text. {SaveAsCsv}"),
        ([.. "MATLAB 5.0 MAT"u8], "this is a MATLAB .mat file, not text. Export it with writetable."),
        ([.. "MATLAB 7.3 MAT"u8], "this is a MATLAB .mat file, not text. Export it with writetable."),
        ([0x89, .. "HDF"u8], $"this is an HDF5 or .mat file, not text. {SaveAsCsv}"),
        ([0x93, .. "NUMPY"u8], "this is a NumPy .npy file, not text. Export it with numpy.savetxt and a header."),
        ([0x1F, 0x8B], "this is a gzip archive. Unpack it first."),
    ];

    /// <summary>The text of a file in UTF-8, UTF-16, UTF-32 or a legacy code page, with every line end as a line feed.</summary>
    public static string Read(string path) => Decode(path, ReadBytes(path));

    /// <inheritdoc cref="Read"/>
    public static string Decode(string path, byte[] bytes)
    {
        foreach (var (start, problem) in Binaries)
        {
            if (bytes.AsSpan().StartsWith(start))
                throw new InputFileException(path, null, problem);
        }

        using var reader = new StreamReader(new MemoryStream(bytes), Guess(bytes), detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimEnd('\0', '\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputFileException(path, null, $"this is a binary file, not text. {SaveAsCsv}");
        if (string.IsNullOrWhiteSpace(text))
            throw new InputFileException(path, null, "the file is empty. Check that it was saved.");

        // Python's csv module on Windows ends lines with CR CR LF, and joined files keep each part's byte-order mark.
        return text.Replace("\uFEFF", "", StringComparison.Ordinal).Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>A file's text in UTF-8. Plain text that is in UTF-8 already keeps its own bytes, line ends and byte-order marks.</summary>
    public static byte[] AsUtf8(string path, byte[] bytes)
    {
        bool isPlain = bytes.AsSpan().ContainsAnyInRange((byte)'!', (byte)'~') && !bytes.AsSpan().ContainsAny("\0\u001A"u8)
            && Utf8.IsValid(bytes) && !Binaries.Any(binary => bytes.AsSpan().StartsWith(binary.Start));
        return isPlain ? bytes : Encoding.UTF8.GetBytes(Decode(path, bytes));
    }

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes beside the target and then renames, so a reader or a crash never meets half a file.</summary>
    public static void Write(string path, byte[] bytes) =>
        Replacement.Of((path, partial => WriteInPlace(partial, bytes)));

    public static byte[] ReadBytes(string path)
    {
        if (Directory.Exists(path))
            throw new InputFileException(path, null, "this is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw new InputFileException(path, null, "there is no such file. Check the name and the folder.");
        try
        {
            // A spreadsheet may still have the file open.
            using var stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (stream.CanSeek && stream.Length > MostBytes)
            {
                throw new InputFileException(path, null,
                    $"the file is over the limit of {MostBytes >> 20} MB. Keep only the rows and columns that are needed.");
            }

            using var copy = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
            stream.CopyTo(copy);
            return copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputFileException(path, null,
                $"the file cannot be read ({failure.Message}). Check its permissions, and close programs that lock it.");
        }
    }

    private static void WriteInPlace(string path, byte[] bytes)
    {
        using var stream = new FileStream(path, FileMode.Create);
        stream.Write(bytes);
        stream.Flush(flushToDisk: true);
    }

    // For a file with no byte-order mark. Numbers and column names are ASCII, so legacy code pages differ only in titles and notes.
    private static Encoding Guess(byte[] bytes)
    {
        int pairs = Math.Min(bytes.Length, 4096) / 2;
        int Zeros(int offset) => Enumerable.Range(0, pairs).Count(i => bytes[2 * i + offset] == 0 && bytes[2 * i + 1 - offset] != 0);
        return Zeros(1) > pairs / 2 && Zeros(0) <= pairs / 20 ? Encoding.Unicode
            : Zeros(0) > pairs / 2 && Zeros(1) <= pairs / 20 ? Encoding.BigEndianUnicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
