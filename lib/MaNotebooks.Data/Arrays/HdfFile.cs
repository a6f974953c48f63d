using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace MaNotebooks.Data;

/// <summary>Opens an HDF5 file, and tells one that is damaged from one that has features which are not read.</summary>
internal static class HdfFile
{
    private const string SaveAgain = "Save it again with h5py's default libver, and with gzip or no compression.";
    private static readonly IH5Filter[] OwnFilters = [new HdfDeflate(), new HdfLzf()];

    public static bool Recognises(byte[] bytes) => bytes.AsSpan().StartsWith("MATLAB 7.3 MAT"u8) || Start(bytes) >= 0;

    public static ArraySet Read(Unpacking file, byte[] bytes)
    {
        bool isMatlab = bytes.AsSpan().StartsWith("MATLAB"u8);
        return file.Guard(isMatlab ? "MATLAB 7.3 .mat file" : "HDF5 file", () =>
        {
            Array.ForEach(OwnFilters, H5Filter.Register);
            byte[] content = WithoutUserBlock(bytes);
            try
            {
                using NativeFile root = H5File.Open(new WatchedStream(content));
                return new HdfReader(file, root, isMatlab).ReadAll();
            }
            catch (Exception failure) when (failure is not InputFileException && IsTooNew(failure.GetBaseException()))
            {
                throw new InputFileException(file.Path, null, "this HDF5 file uses the newest layouts or types, which "
                    + $"libver='latest' gives from HDF5 1.12 on, and which are not read. {SaveAgain}");
            }
        }, usesLibrary: true);
    }

    public static void RequireKnownFilters(string path, string name, IH5Dataset dataset)
    {
        foreach (var (id, filter) in HdfInternals.Filters(dataset))
        {
            if (id is ShuffleFilter.Id or Fletcher32Filter.Id or ScaleOffsetFilter.Id
                || OwnFilters.Any(own => own.FilterId == id))
            {
                continue;
            }

            // The newer files do not name HDF5's own filters.
            string called = InputFileException.Quote(id switch { 4 => "szip", NbitFilter.Id => "nbit", _ => filter });
            throw new InputFileException(path, null, $"{InputFileException.Quote(name)} is packed by "
                + Invariant($"HDF5's filter {id}, {called}, which is not read. {SaveAgain}"));
        }
    }

    private static bool IsTooNew(Exception cause) => cause is NotSupportedException or NotImplementedException
        || cause.Message.Contains("version", StringComparison.OrdinalIgnoreCase);

    // The superblock is at 0, or behind a user block of 512, 1024, 2048 bytes and so on. Negative if there is none.
    private static int Start(byte[] bytes)
    {
        for (int start = 0; start < bytes.Length; start = Math.Max(512, 2 * start))
        {
            if (bytes.AsSpan(start) is [0x89, .. var rest] && rest.StartsWith("HDF"u8))
                return start;
        }

        return -1;
    }

    // PureHDF finds no superblock past 512. So the user block is cut off, and the base of all addresses becomes zero.
    private static byte[] WithoutUserBlock(byte[] bytes)
    {
        int start = Start(bytes) is >= 0 and var found ? found : throw new InvalidDataException("it has no superblock");
        byte[] content = start == 0 ? bytes : bytes[start..];
        var (size, baseAt) =
            content[8] switch { 0 => (content[13], 24), 1 => (content[13], 28), _ => (content[9], 12) };

        // The end of the file is the second address after the base.
        double[] addresses = new NumberType('u', size, IsBigEndian: false).Read(content, 2, baseAt, 2 * size);
        if (addresses[1] - addresses[0] > content.Length)
            throw new InvalidDataException("it is shorter than its superblock says");
        Array.Clear(content, baseAt, size);
        return content;
    }
}
