using System.Text.Json;

namespace MaNotebooks.Data;

/// <summary>Reads JSON files, and words their faults as every other file's are.</summary>
internal static class JsonText
{
    /// <summary>The JSON values of a file, one after another.</summary>
    public static List<JsonElement> Values(string path, string? text = null)
    {
        var options = new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var reader = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(text ?? TextFile.Read(path)), options);
        try
        {
            List<JsonElement> values = [];
            while (reader.Read())
                values.Add(JsonElement.ParseValue(ref reader));
            return values;
        }
        catch (JsonException failure)
        {
            throw new InputFileException(path, (int?)failure.LineNumber + 1,
                "this is not valid JSON; the file may be cut off, or of another kind. Write it again with the program that made it.");
        }
    }

    /// <summary>Reads one field of an object, or says what it should have been.</summary>
    public static T Field<T>(string path, JsonElement owner, string name, string expected, Func<JsonElement, T> read)
    {
        try
        {
            return read(owner.GetProperty(name));
        }
        catch (Exception failure) when (failure is KeyNotFoundException or InvalidOperationException or FormatException or IndexOutOfRangeException or ArgumentException)
        {
            throw new InputFileException(path, null,
                $"the field '{name}' is missing or is not {expected}. Check that this is the right file, or write it again.");
        }
    }

    public static double Finite(JsonElement number) => number.GetDouble() is var value && double.IsFinite(value) ? value
        : throw new FormatException();

    public static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(Finite)];
}
