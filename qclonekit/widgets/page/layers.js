// A blob URL would make a round trip through the browser's main process for every frame.
function dataUrl(type, view) {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  if (bytes.toBase64) return `data:${type};base64,${bytes.toBase64()}`;
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192));
  }
  return `data:${type};base64,${btoa(text)}`;
}

// An exact image, under a clear canvas that takes the patches. Each `show` calls back when done.
function layers(stage) {
  const image = add(stage, "img", "qck-picture", { draggable: false, alt: "" });
  const cover = add(stage, "canvas", "qck-patch", { "aria-hidden": true });
  const packed = add(stage, "img", "qck-packed", { alt: "" });
  const pen = cover.getContext("2d");
  const wipe = () => pen.clearRect(0, 0, cover.width, cover.height);

  function load(element, type, bytes, then) {
    element.onload = element.onerror = then;
    element.src = dataUrl(type, bytes);
  }

  return {
    image,
    showStill({ image: bytes, size: [width, height] }, then) {
      stage.style.aspectRatio = `${width} / ${height}`;
      load(image, "image/png", bytes, () => {
        Object.assign(cover, { width, height }); // This also wipes it.
        then();
      });
    },
    showPatch(patch, then) {
      if (!patch.strips.byteLength) {
        wipe();
        return then();
      }
      load(packed, "image/jpeg", patch.image, () => {
        wipe();
        const width = packed.naturalWidth; // Zero if it failed to load.
        for (let at = 0, from = 0; width && at < patch.strips.byteLength; at += 6) {
          const [left, top, height] = [0, 2, 4].map((part) => patch.strips.getUint16(at + part));
          pen.drawImage(packed, 0, from, width, height, left, top, width, height);
          from += height;
        }
        then();
      });
    },
    close() {
      for (const element of [image, packed]) element.onload = element.onerror = null;
    },
  };
}
