// What the program had on the screen.

// Whatever its width in pixels, a screen has the shape of one that is this wide.
const SCREEN_WIDTH = 752;

function screenFigure(screen, caption) {
  if (!screen) return null;
  const image = html("img", {
    src: `data:image/png;base64,${screen.png}`,
    alt: `The screen in frame ${screen.frame}`,
  });
  image.style.aspectRatio = `${SCREEN_WIDTH} / ${screen.height}`;
  return html("figure", { class: "screen" }, image, html("figcaption", {}, caption));
}

const mappedScreen = (screens) => screenFigure(screens?.mapped, "The screen in this frame");

const errorScreen = (screens) =>
  screenFigure(
    screens?.first_error,
    `The screen at the first error, in frame ${screens?.first_error?.frame}`,
  );

const screenSection = ({ screens }) =>
  screens?.last &&
  section(
    "screen",
    "Screen",
    screenFigure(screens.last, `Frame ${screens.last.frame}, the last whole one`),
  );
