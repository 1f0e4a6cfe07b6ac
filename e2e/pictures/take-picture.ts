import path from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import sharp from "sharp";

const PICTURES = path.resolve(import.meta.dirname, "../../docs/pictures");

/** Small enough to be read in a third of the README's width. */
const CLOSE_UP = { width: 460, height: 356 };

async function save(page: Page, name: string, size: { width: number; height: number }, top?: Locator) {
  const usual = page.viewportSize();
  await page.setViewportSize(size);
  await page.mouse.move(0, 0);
  // Charts and pages that are still loading have settled once two shots in a row are the same.
  let shot = Buffer.alloc(0);
  const hasSettled = async () => {
    const before = shot;
    const clip = top && { x: 0, y: (await top.boundingBox()).y - 14, ...CLOSE_UP };
    shot = await page.screenshot({ animations: "disabled", clip });
    return shot.equals(before);
  };
  await expect.poll(hasSettled, { intervals: [500] }).toBe(true);
  // Pictures ship in the package, and a palette keeps them small.
  await sharp(shot)
    .png({ palette: true, dither: 0 })
    .toFile(path.join(PICTURES, `${name}.png`));
  await page.setViewportSize(usual);
}

/** Saves the whole window as docs/pictures/NAME.png. */
export function takePicture(page: Page, name: string, height = 800) {
  return save(page, name, { width: 1280, height });
}

/** Saves the part of a narrow window that starts at `top`. */
export function takeCloseUp(page: Page, name: string, top: Locator) {
  return save(page, name, { width: CLOSE_UP.width, height: 1000 }, top);
}
