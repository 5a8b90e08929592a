#!/bin/sh
# Packs the assembled products. Maven calls it with: whether to, the version, and the JDK's folder.
set -eu
[ "$1" = true ] || exit 0
name=forager-$2
jdk=$3
products=$PWD/target/products/forager
out=$PWD/target/packages
stage=$PWD/target/stage
rm -rf "$out" "$stage"
mkdir -p "$out" "$stage/linux" "$stage/windows" "$stage/macos/$name"

cp -R "$products/linux/gtk/x86_64" "$stage/linux/$name"
if [ "$(uname -sm)" = "Linux x86_64" ]; then
  "$jdk/bin/jlink" --output "$stage/linux/$name/runtime" --no-header-files --no-man-pages --generate-cds-archive \
    --add-modules java.se,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.net,jdk.unsupported,jdk.xml.dom,jdk.zipfs >/dev/null
else
  echo "The Linux archive has no Java runtime: only a Linux x86_64 machine can add it." >&2
fi

cp -R "$products/win32/win32/x86_64" "$stage/windows/$name"

cp -R "$products/macosx/cocoa/aarch64/Forager.app/Contents/Eclipse/." "$stage/macos/$name"

(cd "$stage/windows" && "$jdk/bin/jar" --create --no-manifest --file "$out/$name-windows-x86_64.zip" "$name" &&
  tar -czf "$out/$name-macos-aarch64.tar.gz" -C "$stage/macos" "$name") &
others=$!
tar -czf "$out/$name-linux-x86_64.tar.gz" -C "$stage/linux" "$name"
wait $others
cp target/product-*.zip "$out/$name-update-site.zip"
rm -rf "$stage"

../vscode/pack "$2" "$out/$name.vsix" "$jdk/bin/jar" ||
  echo "There is no extension for Visual Studio Code: packing it needs npm and its registry." >&2
