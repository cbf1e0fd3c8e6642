<?php
require 'init.php';
$title = $shop->name();
?>
<!DOCTYPE html>
<html <?php language_attributes(); ?>>
<head>
  <title><?= $title ?></title>
  <link rel="stylesheet" href="<?php echo $base; ?>/site.css">
  <?php if ($user->isAdmin()): ?>
  <script src="/admin.js"></script>
  <?php endif; ?>
</head>
<body class="shop <?= $theme ?>">
  <h1 id="top">Shop of <?php echo $user->name; ?></h1>
  <ul class="menu">
    <?php foreach ($links as $href => $label) { ?>
    <li <?php echo $attrs; ?>><a href="<?= $href ?>" title="<?php echo $tips["menu"]; ?>"><?= $label ?></a></li>
    <?php } ?>
  </ul>
  <form method="post">
    <input name="q" value="<?= $q ?>">
    <input type="checkbox" <?= $on ? 'checked' : '' ?> name="on">
    <select name="size">
      <?php foreach ($sizes as $size): ?>
      <option value="<?= $size ?>"><?= $size ?></option>
      <?php endforeach; ?>
    </select>
  </form>
  <div class="stock">
    <table>
      <thead><tr><th>Name</th><th>Price</th></tr></thead>
      <tbody>
      <?php foreach ($cart->items as $item): ?>
        <tr class="row"><td><?= $item['name'] ?></td><td><b><?= $item->price ?></b></td></tr>
      <?php endforeach; ?>
      </tbody>
    </table>
  </div>
  <p class="foot">Thank you</p>
</body>
</html>
