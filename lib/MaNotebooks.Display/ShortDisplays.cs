using Microsoft.Data.Analysis;

namespace MaNotebooks.Display;

/// <summary>What a notebook shows when a cell ends in one of the library's values.</summary>
internal static class ShortDisplays
{
    public static void Register(Action<Type, string, Func<object, string>> register)
    {
        register(typeof(DataFrame), "text/html", frame => Html.Table((DataFrame)frame));
        register(typeof(ResultTable), "text/html", table => Html.Table(((ResultTable)table).ToDataFrame()));
        foreach (Type type in (Type[])[typeof(Feedback), typeof(Channel), typeof(Layout), typeof(Position), typeof(VirtualAngle), typeof(Region)])
            register(type, "text/plain", value => value.ToString()!);
    }
}
