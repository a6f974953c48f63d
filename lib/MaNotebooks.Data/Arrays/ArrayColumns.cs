using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>
/// All that --columns can name in a file of arrays: the arrays, their columns, and axes that the file lacks.
/// </summary>
internal static class ArrayColumns
{
    // A matrix with more is not a table. One that is stored on its side has fewer still.
    private const int MostColumns = 32, MostOnItsSide = 8;

    public static NamedArray[] Of(ArraySet file, ColumnMap map)
    {
        NamedArray[] columns = [.. file.Arrays.SelectMany(ColumnsOf)];

        // Where there is one matrix, its columns come first, so that plain numbers mean them.
        bool isOneMatrix = file.Arrays.Where(array => array.Length > 1).ToArray() is [{ Shape.Length: 2 }];
        NamedArray[] own = isOneMatrix ? [.. columns, .. file.Arrays] : [.. file.Arrays, .. columns];
        var missing = map.Entries.Select(entry => entry.Target).Distinct()
            .Where(target => own.All(array => array.Name != target));
        return [.. own, .. missing.Select(target => Range(target) ?? Beside(file.Path, target)).OfType<NamedArray>()];
    }

    private static IEnumerable<NamedArray> ColumnsOf(NamedArray array) => array.Shape switch
    {
        [<= MostOnItsSide and var rows, var columns] when rows < columns && columns > 4 => array.Columns(0),
        [_, .., <= MostColumns] => array.Columns(array.Shape.Length - 1),
        _ => [],
    };

    // An axis written as MATLAB does: first:step:last.
    private static NamedArray? Range(string target)
    {
        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : double.NaN;
        if (target.Split(':').Select(Number).ToArray() is not [var first, var step, var last])
            return null;
        double steps = Math.Floor((last - first) / step + 1e-9);
        if (!(steps >= 0 && steps < Limits.Pilots))
        {
            throw new BadInputException($"--columns: {InputFileException.Quote(target)} is not an axis such as -10:2.5:10, "
                + "which is first:step:last.");
        }

        double[] axis = [.. Enumerable.Range(0, (int)steps + 1).Select(i => first + i * step)];
        return NamedArray.Of(target, [axis.Length], firstIsFastest: true, axis);
    }

    // An .npy file holds one array, so its axes are often in others beside it.
    private static NamedArray? Beside(string path, string target)
    {
        if (!target.EndsWith(".npy", StringComparison.OrdinalIgnoreCase))
            return null;
        string other = File.Exists(Path.Combine(FileNames.FolderOf(path), target))
            ? Path.Combine(FileNames.FolderOf(path), target)
            : target;
        return NumpyReader.Read(new Unpacking(other), TextFile.ReadBytes(other)).Arrays is [var only]
            ? only with { Name = target }
            : throw new InputFileException(other, null, "this is not one array of numbers, so it cannot be an axis.");
    }
}
