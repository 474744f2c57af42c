"""Image segmentation as a multicut on superpixels (section 4.2.1). Needs the extra `image`."""
